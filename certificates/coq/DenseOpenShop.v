(** Every dense open-shop schedule on m machines is within 2 - 1/m of optimal.

    Part 1 is all that a reader has to trust: the definitions and the claims.
    The theorems at the end of the file prove the claims by name.
    docs/dense-conjecture.md gives the argument in prose, and
    [scripts/crosscheck coq] checks this file. *)

(** * Part 1. Definitions and claims *)

(** The sum and the maximum of f 0, ..., f (n - 1). *)
Fixpoint total (n : nat) (f : nat -> nat) : nat :=
  match n with 0 => 0 | S k => total k f + f k end.
Fixpoint largest (n : nat) (f : nat -> nat) : nat :=
  match n with 0 => 0 | S k => Nat.max (largest k f) (f k) end.

Section OpenShop.
  (** Jobs j < n, machines i < m. Job j needs [time j i] on machine i and begins
      there at [start j i]. A zero time means that there is no such operation. *)
  Variables (n m : nat) (time start : nat -> nat -> nat).

  (** Job j is on machine i during [t, t + 1). *)
  Definition runs t j i := j < n /\ i < m /\ start j i <= t < start j i + time j i.

  (** No job is on two machines at once, and no machine has two jobs at once. *)
  Definition feasible :=
    (forall t j i i', runs t j i -> runs t j i' -> i = i') /\
    (forall t j j' i, runs t j i -> runs t j' i -> j = j').

  (** Until an operation starts, its job or its machine is always busy. *)
  Definition dense :=
    forall t j i, j < n -> i < m -> 0 < time j i -> t < start j i ->
    (exists i', runs t j i') \/ (exists j', runs t j' i).

  Definition finish j i := match time j i with 0 => 0 | _ => start j i + time j i end.
  Definition makespan := largest n (fun j => largest m (fun i => finish j i)).

  (** B: the longest job or the heaviest machine. *)
  Definition lower_bound :=
    Nat.max (largest n (fun j => total m (fun i => time j i)))
            (largest m (fun i => total n (fun j => time j i))).
End OpenShop.

(** Theorem [dense_within_lower_bound]: C <= (2 - 1/m) B. *)
Definition dense_within_lower_bound_claim :=
  forall n m time start, feasible n m time start -> dense n m time start ->
  m * makespan n m time start <= (2 * m - 1) * lower_bound n m time.

(** Theorem [dense_within_any_schedule]: the conjecture of Chen and Strusevich. *)
Definition dense_within_any_schedule_claim :=
  forall n m time start other,
  feasible n m time start -> dense n m time start -> feasible n m time other ->
  m * makespan n m time start <= (2 * m - 1) * makespan n m time other.

(** Theorem [bound_is_tight]: for every m, both bounds are met with equality. *)
Definition bound_is_tight_claim :=
  forall m, 1 <= m -> exists n time start other,
  feasible n m time start /\ dense n m time start /\ feasible n m time other /\
  makespan n m time start = 2 * m - 1 /\
  makespan n m time other = m /\ lower_bound n m time = m.

(** * Part 2. Finite sums of rationals *)

Require Import Arith Bool List Lia QArith Lqa.
Local Open Scope Q_scope.

(** [sum a b f] adds f k over a <= k < b. *)
Definition sum (a b : nat) (f : nat -> Q) : Q :=
  fold_right (fun k rest => f k + rest) 0 (seq a (b - a)).
Definition ind (b : bool) : Q := if b then 1 else 0.
Notation count a b f := (sum a b (fun k => ind (f k))).
Definition toQ (k : nat) : Q := inject_Z (Z.of_nat k).

Lemma sum_empty a b f : (b <= a)%nat -> sum a b f == 0.
Proof. intro. unfold sum. now replace (b - a)%nat with 0%nat by lia. Qed.

Lemma sum_first a b f : (a < b)%nat -> sum a b f == f a + sum (S a) b f.
Proof. intro. unfold sum. now replace (b - a)%nat with (S (b - S a)) by lia. Qed.

Lemma sum_split a b c f : (a <= b <= c)%nat -> sum a c f == sum a b f + sum b c f.
Proof.
  intro. unfold sum. replace (c - a)%nat with (b - a + (c - b))%nat by lia.
  rewrite seq_app. replace (a + (b - a))%nat with b by lia.
  induction (seq a (b - a)); simpl; lra.
Qed.

Lemma sum_last b f : sum 0 (S b) f == sum 0 b f + f b.
Proof. rewrite (sum_split 0 b), (sum_first b), (sum_empty (S b)) by lia. ring. Qed.

Lemma sum_le a b f g :
  (forall k, (a <= k < b)%nat -> f k <= g k) -> sum a b f <= sum a b g.
Proof.
  intro H. assert (Hin : forall k, In k (seq a (b - a)) -> f k <= g k).
  { intros k Hk%in_seq. apply H. lia. }
  unfold sum. induction (seq a (b - a)); simpl in *; [lra | apply Qplus_le_compat; auto].
Qed.

Lemma sum_eq a b f g :
  (forall k, (a <= k < b)%nat -> f k == g k) -> sum a b f == sum a b g.
Proof. intro H. apply Qle_antisym; apply sum_le; intros k Hk; rewrite (H k Hk); lra. Qed.

Lemma sum_add a b f g : sum a b (fun k => f k + g k) == sum a b f + sum a b g.
Proof. unfold sum. induction (seq a (b - a)); simpl; lra. Qed.

Lemma sum_scale a b f c : sum a b (fun k => f k * c) == sum a b f * c.
Proof. unfold sum. induction (seq a (b - a)); simpl; lra. Qed.

Lemma sum_zero a b : sum a b (fun _ => 0) == 0.
Proof. unfold sum. induction (seq a (b - a)); simpl; lra. Qed.

Lemma sum_swap a b c d f :
  sum a b (fun k => sum c d (f k)) == sum c d (fun l => sum a b (fun k => f k l)).
Proof.
  unfold sum at 1 4. induction (seq a (b - a)) as [|k ks IH]; simpl.
  - now rewrite sum_zero.
  - now rewrite sum_add, IH.
Qed.

Lemma sum_nonneg a b f : (forall k, (a <= k < b)%nat -> 0 <= f k) -> 0 <= sum a b f.
Proof. intro. rewrite <- (sum_zero a b). now apply sum_le. Qed.

Lemma count_nonneg a b f : 0 <= count a b f.
Proof. apply sum_nonneg. intros k _. destruct (f k); simpl; lra. Qed.

Lemma count_le a b f g : (forall k, (a <= k < b)%nat -> f k = true -> g k = true) ->
  count a b f <= count a b g.
Proof.
  intro H. apply sum_le. intros k Hk. specialize (H k Hk).
  destruct (f k); [rewrite H by easy | destruct (g k)]; simpl; lra.
Qed.

Lemma term_le_sum b f k :
  (k < b)%nat -> (forall l, (l < b)%nat -> 0 <= f l) -> f k <= sum 0 b f.
Proof.
  intros Hk H. rewrite (sum_split 0 k), (sum_first k) by lia.
  assert (0 <= sum 0 k f /\ 0 <= sum (S k) b f); [|lra].
  split; apply sum_nonneg; intros; apply H; lia.
Qed.

Lemma toQ_add a b : toQ (a + b) == toQ a + toQ b.
Proof. unfold toQ. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma toQ_mul a b : toQ (a * b) == toQ a * toQ b.
Proof. unfold toQ. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma toQ_le a b : (a <= b)%nat <-> toQ a <= toQ b.
Proof. unfold toQ. rewrite <- Zle_Qle. lia. Qed.

Lemma toQ_succ a : toQ (S a) == toQ a + 1.
Proof. now rewrite <- Nat.add_1_r, toQ_add. Qed.

Lemma sum_const b c : sum 0 b (fun _ => c) == toQ b * c.
Proof. induction b; [now rewrite Qmult_0_l | rewrite sum_last, toQ_succ; lra]. Qed.

Lemma div_le_div a b c d : 0 < b -> 0 < d -> a * d <= c * b -> a / b <= c / d.
Proof.
  intros. apply Qle_shift_div_l; [easy|].
  setoid_replace (a / b * d) with (a * d / b) by (field; lra).
  now apply Qle_shift_div_r.
Qed.

Lemma div_nonneg a b : 0 <= a -> 0 < b -> 0 <= a / b.
Proof. intros. apply Qle_shift_div_l; lra. Qed.

(** * Part 3. The potential *)

(** A schedule cut into unit slots 0, ..., [final]. Each slot is a run slot or a
    wait slot; steps 1 to 3 do not care how they are chosen. *)
Record grid := {
  jobs : nat; machines : nat; final : nat;
  X : Q; Y : Q;
  piece : nat -> nat -> nat -> bool;  (* slot, job, machine *)
  job_busy : nat -> nat -> bool; machine_busy : nat -> nat -> bool;
  run : nat -> bool; wait : nat -> bool }.

(** The symmetry: jobs with machines, run with wait, X with Y. *)
Definition mirror (g : grid) : grid := {|
  jobs := machines g; machines := jobs g; final := final g;
  X := Y g; Y := X g;
  piece := fun s i j => piece g s j i;
  job_busy := machine_busy g; machine_busy := job_busy g;
  run := wait g; wait := run g |}.

(** What the proof needs of the jobs. It needs the mirror image of the machines. *)
Record jobs_ok (g : grid) : Prop := {
  wait_is_not_run : forall s, wait g s = negb (run g s);
  one_piece : forall s j,
    count 0 (machines g) (fun i => piece g s j i) == ind (job_busy g s j);
  density : forall t s j i, (t < s)%nat -> piece g s j i = true ->
    job_busy g t j = true \/ machine_busy g t i = true;
  length_le : forall j, count 0 (S (final g)) (fun s => job_busy g s j) <= X g;
  runs_le : count 0 (final g) (run g) + 1 <= X g }.

Definition valid g := jobs_ok g /\ jobs_ok (mirror g).

Lemma valid_mirror g : valid g -> valid (mirror g).
Proof. destruct g. intros [? ?]. now split. Qed.

(** The counters. The prose writes p, P, q, Q for [p], [pp], [q], [qq]. *)
Definition x g t := X g - count 0 t (run g).
Definition p g j t := X g - count 0 t (fun s => run g s && job_busy g s j).
Definition pp g i t := X g - count 0 t (fun s => run g s && negb (machine_busy g s i)).
Notation y g := (x (mirror g)).
Notation q g := (p (mirror g)).
Notation qq g := (pp (mirror g)).

Definition weight g s j i :=
  if run g s then q g i s / qq g j s else p g j s / pp g i s.

(** The sum of w / q(i,t) over the pieces of job j in slot s, then in all slots from t on. *)
Definition slot_share g t j s :=
  sum 0 (machines g) (fun i => ind (piece g s j i) * (weight g s j i / q g i t)).
Definition share g t j := sum t (S (final g)) (slot_share g t j).

Definition potential g t := sum 0 (jobs g) (fun j => share g t j / p g j t).

Lemma weight_mirror g s j i : valid g -> weight (mirror g) s i j = weight g s j i.
Proof.
  intros [V _]. unfold weight. cbn [run mirror]. rewrite (wait_is_not_run g V).
  now destruct (run g s).
Qed.

Lemma potential_flat g t : potential g t ==
  sum t (S (final g)) (fun s => sum 0 (jobs g) (fun j => sum 0 (machines g) (fun i =>
    ind (piece g s j i) * weight g s j i * / p g j t * / q g i t))).
Proof.
  rewrite sum_swap. apply sum_eq. intros j _. unfold share, slot_share, Qdiv.
  rewrite <- sum_scale. apply sum_eq. intros s _.
  rewrite <- sum_scale. apply sum_eq. intros i _. ring.
Qed.

Lemma potential_mirror g t : valid g -> potential (mirror g) t == potential g t.
Proof.
  intro V. rewrite !potential_flat. apply sum_eq. intros s _. rewrite sum_swap.
  apply sum_eq. intros j _. apply sum_eq. intros i _. rewrite (weight_mirror g s j i V).
  change (q (mirror g) j t) with (p g j t). cbn [piece mirror]. ring.
Qed.

Lemma counters_positive g t j i : valid g -> (t <= final g)%nat ->
  1 <= x g t /\ x g t <= p g j t /\ x g t <= pp g i t.
Proof.
  intros [V _] Ht. unfold x, p, pp. split.
  - pose proof (runs_le g V) as H. rewrite (sum_split 0 t) in H by lia.
    pose proof (count_nonneg t (final g) (run g)). lra.
  - split; apply Qplus_le_r, Qopp_le_compat, count_le; now intros s _ ?%andb_prop.
Qed.

(** Brings 1 <= x <= p, P and 1 <= y <= q, Q at time t into the context. *)
Ltac counters g V t j i :=
  destruct (counters_positive g t j i V ltac:(lia)) as (? & ? & ?);
  destruct (counters_positive (mirror g) t i j (valid_mirror g V) ltac:(simpl; lia))
    as (? & ? & ?).

(** ** Step 1: a piece's ratio p/P is at most 1, and only falls on the way to its slot *)

Lemma ratio_falls g t s j i : valid g -> (t <= s <= final g)%nat -> piece g s j i = true ->
  p g j s / pp g i s <= 1 /\ p g j s / pp g i s <= p g j t / pp g i t.
Proof.
  intros V Hs Hpiece. counters g V s j i. counters g V t j i.
  assert (Hdrop : forall u, (u <= s)%nat ->
    0 <= pp g i u - pp g i s <= p g j u - p g j s).
  { intros u Hu. unfold p, pp. rewrite !(sum_split 0 u s) by lia.
    pose proof (count_nonneg u s (fun v => run g v && negb (machine_busy g v i))).
    enough (count u s (fun v => run g v && negb (machine_busy g v i))
         <= count u s (fun v => run g v && job_busy g v j)) by (cbv beta in *; lra).
    apply count_le. intros v Hv.
    destruct (density g (proj1 V) v s j i) as [-> | ->]; try easy; now destruct (run g v). }
  assert (p g j s <= pp g i s).
  { specialize (Hdrop 0%nat ltac:(lia)). change (p g j 0) with (pp g i 0) in Hdrop. lra. }
  split; [apply Qle_shift_div_r; lra|].
  specialize (Hdrop t ltac:(lia)). apply div_le_div; nra.
Qed.

(** ** Step 2: Q(j,t) times the share of job j is at most p(j,t) *)

(** With beta = Q - y, a run piece adds at most 1 and a wait piece at most 1 + beta/y. *)
Lemma piece_bound g t s j i : valid g -> (t <= s <= final g)%nat -> piece g s j i = true ->
  weight g s j i / q g i t * qq g j t <= 1 + ind (wait g s) * ((qq g j t - y g t) / y g t).
Proof.
  intros V Hs Hpiece. counters g V t j i.
  setoid_replace (weight g s j i / q g i t * qq g j t)
    with (weight g s j i * qq g j t / q g i t) by (field; lra).
  unfold weight. rewrite (wait_is_not_run g (proj1 V)). destruct (run g s); simpl ind.
  - destruct (ratio_falls (mirror g) t s i j (valid_mirror g V) Hs Hpiece) as [_ Hw].
    apply Qle_shift_div_r; [lra|].
    assert (q g i t / qq g j t * qq g j t == q g i t) by (field; lra). nra.
  - destruct (ratio_falls g t s j i V Hs Hpiece) as [Hw _].
    setoid_replace (1 + 1 * ((qq g j t - y g t) / y g t))
      with (qq g j t / y g t) by (field; lra).
    apply div_le_div; try lra.
    assert (0 <= qq g j t * y g t) by nra. nra.
Qed.

Lemma share_bound g t j : valid g -> (t <= final g)%nat -> share g t j * qq g j t <= p g j t.
Proof.
  intros V Ht. counters g V t j 0%nat. pose proof V as [VJ VM].
  set (extra := (qq g j t - y g t) / y g t).
  assert (0 <= extra) by (apply div_nonneg; lra).
  assert (extra * y g t == qq g j t - y g t) by (unfold extra; field; lra).
  set (pieces_left := count t (S (final g)) (fun s => job_busy g s j)).
  set (waits_left := count t (S (final g)) (wait g)).
  assert (share g t j * qq g j t <= pieces_left + waits_left * extra).
  { unfold share, pieces_left, waits_left. rewrite <- !sum_scale, <- sum_add.
    apply sum_le. intros s Hs.
    apply Qle_trans with (ind (job_busy g s j) * (1 + ind (wait g s) * extra)).
    - unfold slot_share. rewrite <- (one_piece g VJ), <- !sum_scale. apply sum_le. intros i _.
      destruct (piece g s j i) eqn:Hpiece; simpl ind; [|lra].
      pose proof (piece_bound g t s j i V ltac:(lia) Hpiece). unfold extra. lra.
    - destruct (job_busy g s j), (wait g s); simpl ind; lra. }
  assert (waits_left <= y g t).
  { pose proof (runs_le _ VM) as Hwaits. unfold x, waits_left. simpl in *.
    pose proof (sum_split 0 t (S (final g)) (fun s => ind (wait g s)) ltac:(lia)) as Hall.
    rewrite sum_last in Hall. destruct (wait g (final g)); simpl ind in Hall; lra. }
  assert (pieces_left <= p g j t - (qq g j t - y g t)).
  { pose proof (length_le g VJ j) as Hlength. rewrite (sum_split 0 t) in Hlength by lia.
    unfold pieces_left, p, pp, x. simpl.
    enough (count 0 t (fun s => run g s && job_busy g s j) + count 0 t (wait g)
         == count 0 t (fun s => job_busy g s j)
          + count 0 t (fun s => wait g s && negb (job_busy g s j))) by (cbv beta in *; lra).
    rewrite <- !sum_add. apply sum_eq. intros s _. rewrite (wait_is_not_run g VJ).
    now destruct (run g s), (job_busy g s j). }
  nra.
Qed.

(** ** Step 3: the potential never rises *)

Lemma run_slot_share g t j : valid g -> (t <= final g)%nat -> run g t = true ->
  slot_share g t j t == ind (job_busy g t j) / qq g j t.
Proof.
  intros V Ht Hrun. unfold Qdiv. rewrite <- (one_piece g (proj1 V)), <- sum_scale.
  apply sum_eq. intros i _. counters g V t j i. unfold weight. rewrite Hrun. field. lra.
Qed.

Lemma potential_run_slot g t : valid g -> (t < final g)%nat -> run g t = true ->
  potential g (S t) <= potential g t.
Proof.
  intros V Ht Hrun. apply sum_le. intros j _.
  counters g V t j 0%nat. counters g V (S t) j 0%nat.
  assert (Hwait : wait g t = false) by now rewrite (wait_is_not_run g (proj1 V)), Hrun.
  assert (Hq : forall i, q g i (S t) == q g i t).
  { intro. unfold p. rewrite sum_last. simpl. rewrite Hwait. simpl. ring. }
  assert (Hqq : qq g j (S t) == qq g j t).
  { unfold pp. rewrite sum_last. simpl. rewrite Hwait. simpl. ring. }
  assert (Hp : p g j t == p g j (S t) + ind (job_busy g t j)).
  { unfold p. rewrite sum_last, Hrun. simpl. ring. }
  assert (Hshare : share g t j == ind (job_busy g t j) / qq g j t + share g (S t) j).
  { unfold share. rewrite sum_first, run_slot_share by (easy || lia). apply Qplus_inj_l.
    apply sum_eq. intros s _. apply sum_eq. intros i _. now rewrite Hq. }
  pose proof (share_bound g (S t) j V Ht) as Hbound. rewrite Hqq in Hbound.
  apply Qle_shift_div_l in Hbound; [|lra].
  apply div_le_div; try lra. rewrite Hshare, Hp. unfold Qdiv in *.
  destruct (job_busy g t j); simpl ind; lra.
Qed.

Lemma potential_never_rises g t : valid g -> (t <= final g)%nat ->
  potential g t <= potential g 0.
Proof.
  intro V. induction t as [|t IH]; intro Ht; [lra|].
  apply Qle_trans with (potential g t); [|apply IH; lia].
  destruct (run g t) eqn:Hrun; [now apply potential_run_slot|].
  rewrite <- !(potential_mirror g) by easy.
  apply potential_run_slot; [now apply valid_mirror | easy |].
  simpl. now rewrite (wait_is_not_run g (proj1 V)), Hrun.
Qed.

(** ** Step 4: the two ends *)

(** Step 2 for the machines, at time 0. *)
Lemma potential_at_start g : valid g -> potential g 0 <= toQ (machines g) / X g.
Proof.
  intro V. rewrite <- potential_mirror by easy. unfold Qdiv. rewrite <- sum_const.
  apply sum_le. intros i _. counters g V 0%nat 0%nat i.
  pose proof (share_bound (mirror g) 0 i (valid_mirror g V) ltac:(lia)) as Hbound.
  change (qq (mirror g) i 0) with (pp g i 0) in Hbound.
  assert (HX : X g == pp g i 0) by (unfold pp; rewrite sum_empty by easy; ring).
  rewrite HX, <- (Qmult_1_l (/ _)). apply div_le_div; lra.
Qed.

Lemma potential_at_end g k : valid g -> (k < jobs g)%nat ->
  run g (final g) = true -> job_busy g (final g) k = true ->
  1 / (p g k (final g) * qq g k (final g)) <= potential g (final g).
Proof.
  intros V Hk Hrun Hbusy.
  assert (Hshare : forall j,
    share g (final g) j == ind (job_busy g (final g) j) / qq g j (final g)).
  { intro. unfold share. rewrite sum_first, sum_empty, run_slot_share by auto. ring. }
  eapply Qle_trans; [|apply (term_le_sum _ _ k Hk)]; cbv beta.
  - counters g V (final g) k 0%nat. rewrite Hshare, Hbusy.
    apply Qle_lteq. right. simpl ind. field. lra.
  - intros j _. counters g V (final g) j 0%nat. rewrite Hshare.
    repeat apply div_nonneg; try lra. destruct (job_busy g (final g) j); simpl; lra.
Qed.

Lemma grid_bound g k : valid g -> (k < jobs g)%nat ->
  run g (final g) = true -> job_busy g (final g) k = true ->
  X g <= toQ (machines g) * (p g k (final g) * qq g k (final g)).
Proof.
  intros V Hk Hrun Hbusy. counters g V (final g) k 0%nat.
  pose proof (potential_at_start g V). pose proof (potential_at_end g k V Hk Hrun Hbusy).
  pose proof (potential_never_rises g (final g) V (le_n _)).
  pose proof (runs_le g (proj1 V)). pose proof (count_nonneg 0 (final g) (run g)).
  set (c := p g k (final g) * qq g k (final g)) in *. assert (0 < c) by (unfold c; nra).
  assert (1 / c * (X g * c) == X g) by (field; lra).
  assert (toQ (machines g) / X g * (X g * c) == toQ (machines g) * c) by (field; lra).
  assert (0 <= X g * c) by nra. nra.
Qed.

(** * Part 4. Schedules given slot by slot *)

Local Open Scope nat_scope.

Definition some (n : nat) (f : nat -> bool) : bool := existsb f (seq 0 n).
Notation tally n f := (total n (fun k => Nat.b2n (f k))).

Lemma some_spec n f : some n f = true <-> exists k, k < n /\ f k = true.
Proof.
  unfold some. rewrite existsb_exists.
  split; intros (k & Hk & ?); exists k; rewrite in_seq in *; split; easy || lia.
Qed.

Lemma total_eq n f g : (forall k, k < n -> f k = g k) -> total n f = total n g.
Proof. induction n as [|n IH]; simpl; intro H; [easy | rewrite IH, H; auto]. Qed.

Lemma total_swap a b f :
  total a (fun k => total b (f k)) = total b (fun l => total a (fun k => f k l)).
Proof.
  induction a as [|a IH]; simpl; [|rewrite IH; clear IH]; induction b; simpl; lia.
Qed.

Lemma tally_unique n f : (forall k l, f k = true -> f l = true -> k = l) ->
  tally n f = Nat.b2n (some n f).
Proof.
  intro Hunique. induction n as [|n IH]; [easy|].
  unfold some in *. rewrite seq_S, existsb_app. simpl. rewrite IH. fold (some n f).
  destruct (some n f) eqn:Hsome, (f n) eqn:Hn; try easy.
  apply some_spec in Hsome as (k & ? & Hk). specialize (Hunique k n Hk Hn). lia.
Qed.

Lemma toQ_b2n b : toQ (Nat.b2n b) == ind b.
Proof. now destruct b. Qed.

Lemma count_tally n f : count 0 n f == toQ (tally n f).
Proof.
  induction n as [|n IH]; [easy|]. simpl total. rewrite sum_last, toQ_add, IH.
  now destruct (f n).
Qed.

(** [on s j i]: job j is on machine i in slot s. Operations may be interrupted. *)
Record dense_slots (n m : nat) (on : nat -> nat -> nat -> bool) : Prop := {
  in_range : forall s j i, on s j i = true -> j < n /\ i < m;
  one_machine : forall s j i i', on s j i = true -> on s j i' = true -> i = i';
  one_job : forall s j j' i, on s j i = true -> on s j' i = true -> j = j';
  no_idling : forall t s j i, t < s -> on s j i = true ->
    (exists i', on t j i' = true) \/ (exists j', on t j' i = true) }.

(** The number of slots before E in which job j is busy, and machine i. *)
Definition job_slots m (on : nat -> nat -> nat -> bool) E j :=
  tally E (fun s => some m (fun i => on s j i)).
Definition machine_slots n (on : nat -> nat -> nat -> bool) E i :=
  job_slots n (fun s i j => on s j i) E i.

(** The bound when job k, busy in the last slot T, is a longest job. *)
Lemma longest_job_last n m on T k L length load :
  dense_slots n m on -> on T k L = true -> job_slots m on (S T) k = length ->
  (forall j, job_slots m on (S T) j <= length) ->
  (forall i, machine_slots n on (S T) i <= load) ->
  length + m * S T <= m * (length + load).
Proof.
  intros [Hrange Hmachine Hjob Hidle] Hlast Hk Hlength Hload.
  set (busy := fun s j => some m (fun i => on s j i)).
  set (used := fun s i => some n (fun j => on s j i)).
  set (g := Build_grid n m T (toQ length) (toQ load) on busy used
              (fun s => busy s k) (fun s => negb (busy s k))).
  assert (Hon : forall s j i, on s j i = true -> busy s j = true /\ used s i = true).
  { intros s j i H. destruct (Hrange s j i H). split; apply some_spec; eauto. }
  assert (Hdense : forall t s j i, t < s -> on s j i = true ->
    busy t j = true \/ used t i = true).
  { intros t s j i Ht H. destruct (Hidle t s j i Ht H) as [[? ?%Hon] | [? ?%Hon]]; tauto. }
  destruct (Hon T k L Hlast) as [Hbusy Hused].
  assert (Hruns : count 0 T (fun s => busy s k) + 1 == toQ length).
  { rewrite <- Hk. unfold job_slots. rewrite <- count_tally, sum_last.
    fold (busy T k). now rewrite Hbusy. }
  (* Machine L is busy in every wait slot, and in the last slot. *)
  assert (Hwaits : (count 0 T (fun s => negb (busy s k)) + 1 <= toQ load)%Q).
  { apply Qle_trans with (count 0 (S T) (fun s => used s L)).
    - rewrite sum_last, Hused. apply Qplus_le_l, count_le. intros s Hs.
      now destruct (Hdense s T k L) as [-> | ->].
    - rewrite count_tally. apply toQ_le, Hload. }
  assert (V : valid g).
  { split; split; simpl; intros; try easy.
    - rewrite count_tally, tally_unique by eauto. apply toQ_b2n.
    - eauto.
    - rewrite count_tally. apply toQ_le, Hlength.
    - now rewrite Hruns; apply Qle_refl.
    - now rewrite negb_involutive.
    - rewrite count_tally, tally_unique by eauto. apply toQ_b2n.
    - apply or_comm. eauto.
    - rewrite count_tally. apply toQ_le, Hload. }
  pose proof (grid_bound g k V (proj1 (Hrange T k L Hlast)) Hbusy Hbusy) as Hbound.
  assert (Hp : p g k T == 1).
  { unfold p. simpl. rewrite (sum_eq _ _ _ (fun s => ind (busy s k))); [cbv beta in *; lra|].
    intros. now rewrite andb_diag. }
  assert (Hqq : qq g k T == toQ length + toQ load - toQ (S T)).
  { unfold pp. simpl. rewrite toQ_succ.
    enough (count 0 T (fun s => negb (busy s k) && negb (busy s k))
            + count 0 T (fun s => busy s k) == toQ T * 1) by (cbv beta in *; lra).
    rewrite <- sum_add, <- sum_const. apply sum_eq. intros s _. now destruct (busy s k). }
  simpl in Hbound. rewrite Hp, Hqq in Hbound.
  apply toQ_le. rewrite toQ_add, !toQ_mul, toQ_add. lra.
Qed.

(** After slot T, job k stays on machine L and nothing else runs. *)
Definition lengthen (on : nat -> nat -> nat -> bool) T k L s j i :=
  if s <=? T then on s j i else (j =? k) && (i =? L).

Lemma lengthen_spec on T k L s j i : lengthen on T k L s j i = true <->
  (s <= T /\ on s j i = true) \/ (T < s /\ j = k /\ i = L).
Proof.
  unfold lengthen. destruct (Nat.leb_spec s T); rewrite ?andb_true_iff, ?Nat.eqb_eq;
    intuition lia.
Qed.

Lemma lengthen_dense n m on T k L :
  dense_slots n m on -> on T k L = true -> dense_slots n m (lengthen on T k L).
Proof.
  intros [Hrange Hmachine Hjob Hidle] Hlast. split; setoid_rewrite lengthen_spec.
  - intros s j i [[_ H] | (_ & -> & ->)]; eauto.
  - intros s j i i' [[] | ?] [[] | ?]; try lia. eauto.
  - intros s j j' i [[] | ?] [[] | ?]; try lia. eauto.
  - intros t s j i Ht [[Hs H] | (Hs & -> & ->)].
    + assert (t <= T) by lia. destruct (Hidle t s j i Ht H) as [[] | []]; eauto.
    + destruct (lt_eq_lt_dec t T) as [[Hlt | ->] | ?]; eauto 7.
      assert (t <= T) by lia. destruct (Hidle t T k L Hlt Hlast) as [[] | []]; eauto.
Qed.

Lemma lengthen_slots m on on' T k L d j : L < m ->
  (forall s j i, on' s j i = lengthen on T k L s j i) ->
  job_slots m on' (S (d + T)) j = job_slots m on (S T) j + (if j =? k then d else 0).
Proof.
  intros HL Hon. unfold job_slots. induction d as [|d IH].
  - replace (if j =? k then 0 else 0) with 0 by now destruct (j =? k).
    rewrite Nat.add_0_r. apply total_eq. intros s Hs. f_equal. apply eq_true_iff_eq.
    rewrite !some_spec. setoid_rewrite Hon. unfold lengthen. now rewrite leb_correct by lia.
  - cbn [total Nat.add] in *. rewrite IH.
    replace (some m (fun i => on' (S (d + T)) j i)) with (j =? k);
      [destruct (j =? k); simpl; lia|].
    apply eq_true_iff_eq. rewrite some_spec, Nat.eqb_eq.
    setoid_rewrite Hon. setoid_rewrite lengthen_spec.
    split; [exists L | intros []]; intuition lia.
Qed.

(** The bound for any dense schedule that is busy in slot T, interrupted or not. *)
Theorem dense_slots_bound n m on T k L B :
  dense_slots n m on -> on T k L = true ->
  (forall j, job_slots m on (S T) j <= B) -> (forall i, machine_slots n on (S T) i <= B) ->
  m * S T <= (2 * m - 1) * B.
Proof.
  intros D Hlast Hlength Hload. destruct (in_range _ _ _ D T k L Hlast) as [Hk HL].
  set (d := B - job_slots m on (S T) k). pose proof (Hlength k).
  enough (B + m * S (d + T) <= m * (B + (B + d))) by nia.
  apply (longest_job_last n m (lengthen on T k L) (d + T) k L).
  - now apply lengthen_dense.
  - apply lengthen_spec. destruct d; [left | right]; intuition lia.
  - rewrite (lengthen_slots m on _ T k L), Nat.eqb_refl by easy. lia.
  - intro j. rewrite (lengthen_slots m on _ T k L) by easy.
    specialize (Hlength j). destruct (Nat.eqb_spec j k) as [-> | _]; lia.
  - intro i. specialize (Hload i). unfold machine_slots in *.
    rewrite (lengthen_slots n (fun s i j => on s j i) _ T L k); [destruct (i =? L); lia | easy |].
    intros. unfold lengthen. now rewrite andb_comm.
Qed.

(** * Part 5. From start times to slots *)

Lemma largest_le n f c : largest n f <= c <-> forall k, k < n -> f k <= c.
Proof.
  induction n as [|n IH]; simpl; [split; lia|]. rewrite Nat.max_lub_iff, IH.
  split; [|auto]. intros [H ?] k ?. destruct (Nat.eq_dec k n) as [-> | ?]; [easy | apply H; lia].
Qed.

Lemma largest_attained n f : 0 < largest n f -> exists k, k < n /\ f k = largest n f.
Proof.
  induction n as [|n IH]; simpl; intro; [lia|].
  destruct (le_lt_dec (largest n f) (f n)); [exists n; lia|].
  destruct IH as (k & ? & ?); [|exists k]; lia.
Qed.

Lemma tally_le n f : tally n f <= n.
Proof. induction n; simpl; [|destruct (f n); simpl]; lia. Qed.

Lemma tally_interval E f a b : (forall s, f s = true <-> a <= s < b) ->
  tally E f = Nat.min E b - a.
Proof.
  intro H. induction E as [|E IH]; [easy|]. cbn [total]. rewrite IH. specialize (H E).
  destruct (f E); simpl Nat.b2n; lia.
Qed.

Section StartTimes.
  Variables (n m : nat) (time start : nat -> nat -> nat).
  Hypothesis Hfeasible : feasible n m time start.
  Let C := makespan n m time start.

  Definition slots s j i :=
    (j <? n) && (i <? m) && (start j i <=? s) && (s <? start j i + time j i).

  Lemma slots_spec s j i : slots s j i = true <-> runs n m time start s j i.
  Proof. unfold slots, runs. rewrite !andb_true_iff, !Nat.ltb_lt, Nat.leb_le. tauto. Qed.

  Lemma makespan_le c : C <= c <->
    forall j i, j < n -> i < m -> 0 < time j i -> start j i + time j i <= c.
  Proof.
    unfold C, makespan. rewrite largest_le. setoid_rewrite largest_le. unfold finish.
    split; [intros H j i Hj Hi; specialize (H j Hj i Hi)
           |intros H j Hj i Hi; specialize (H j i Hj Hi)]; destruct (time j i); lia.
  Qed.

  Lemma operation_slots j i :
    tally C (fun s => slots s j i) = if (j <? n) && (i <? m) then time j i else 0.
  Proof.
    pose proof (proj1 (makespan_le C) (le_n C) j i).
    destruct (Nat.ltb_spec j n), (Nat.ltb_spec i m); simpl;
      [rewrite (tally_interval _ _ (start j i) (start j i + time j i))
      |rewrite (tally_interval _ _ 0 0) ..];
      try lia; intro; rewrite slots_spec; unfold runs; lia.
  Qed.

  Lemma job_slots_length j :
    job_slots m slots C j = if j <? n then total m (fun i => time j i) else 0.
  Proof.
    unfold job_slots. rewrite (total_eq _ _ (fun s => tally m (fun i => slots s j i))).
    - rewrite total_swap, (total_eq _ _ (fun i => if j <? n then time j i else 0)).
      + destruct (j <? n); [easy|]. generalize m as b. induction b; simpl; lia.
      + intros i Hi%Nat.ltb_lt. now rewrite operation_slots, Hi, andb_true_r.
    - intros s _. symmetry. apply tally_unique. intros i i'. rewrite !slots_spec.
      apply Hfeasible.
  Qed.

  Lemma machine_slots_load i :
    machine_slots n slots C i = if i <? m then total n (fun j => time j i) else 0.
  Proof.
    unfold machine_slots, job_slots.
    rewrite (total_eq _ _ (fun s => tally n (fun j => slots s j i))).
    - rewrite total_swap, (total_eq _ _ (fun j => if i <? m then time j i else 0)).
      + destruct (i <? m); [easy|]. generalize n as b. induction b; simpl; lia.
      + intros j Hj%Nat.ltb_lt. now rewrite operation_slots, Hj.
    - intros s _. symmetry. apply tally_unique. intros j j'. rewrite !slots_spec.
      apply Hfeasible.
  Qed.

  Lemma lower_bound_le c : lower_bound n m time <= c <->
    (forall j, job_slots m slots C j <= c) /\ (forall i, machine_slots n slots C i <= c).
  Proof.
    unfold lower_bound. rewrite Nat.max_lub_iff, !largest_le.
    setoid_rewrite job_slots_length. setoid_rewrite machine_slots_load.
    split; intros [Hjobs Hmachines]; split; intro k;
      specialize (Hjobs k); specialize (Hmachines k);
      destruct (Nat.ltb_spec k n), (Nat.ltb_spec k m); lia.
  Qed.

  Lemma lower_bound_le_makespan : lower_bound n m time <= C.
  Proof. apply lower_bound_le. split; intro; apply tally_le. Qed.

  Lemma last_piece T : C = S T -> exists k L, slots T k L = true.
  Proof.
    unfold C, makespan. intro HC.
    destruct (largest_attained n (fun j => largest m (fun i => finish time start j i)))
      as (k & ? & Hk); [lia|].
    destruct (largest_attained m (fun i => finish time start k i)) as (L & ? & HL); [lia|].
    exists k, L. apply slots_spec. rewrite Hk, HC in HL. unfold runs, finish in *.
    destruct (time k L); lia.
  Qed.

  Lemma slots_dense : dense n m time start -> dense_slots n m slots.
  Proof.
    intro Hdense. split; setoid_rewrite slots_spec; try apply Hfeasible.
    - unfold runs. tauto.
    - intros t s j i Ht (Hj & Hi & Hs). destruct (le_lt_dec (start j i) t).
      + left. exists i. unfold runs. lia.
      + apply Hdense; lia.
  Qed.
End StartTimes.

(** * Part 6. The tight family *)

(** Unit operations. Job j < m skips machine j; job m visits every machine. *)
Definition tight_time (j i : nat) := if j =? i then 0 else 1.
(** Jobs j < m rotate through the machines during [0, m - 1). *)
Definition rotation m j i := if j <? i then i - j - 1 else i + m - j - 1.
(** The bad schedule then runs job m alone. *)
Definition tight_dense m j i := if j =? m then m - 1 + i else rotation m j i.
(** The good one gives job m slot i on machine i, and delays what follows by one. *)
Definition tight_optimal m j i :=
  if j =? m then i else if rotation m j i <? i then rotation m j i else S (rotation m j i).

Ltac tight_cases :=
  unfold runs, tight_time, tight_dense, tight_optimal, rotation;
  repeat match goal with
  | |- context [?a =? ?b] => destruct (Nat.eqb_spec a b)
  | |- context [?a <? ?b] => is_var a; destruct (Nat.ltb_spec a b)
  | |- context [?a <? ?b] => destruct (Nat.ltb_spec a b)
  end; lia.

Lemma tight_dense_feasible m : feasible (S m) m tight_time (tight_dense m).
Proof. split; intros t a b c; tight_cases. Qed.

Lemma tight_optimal_feasible m : feasible (S m) m tight_time (tight_optimal m).
Proof. split; intros t a b c; tight_cases. Qed.

Lemma tight_dense_dense m : dense (S m) m tight_time (tight_dense m).
Proof.
  intros t j i. destruct (le_lt_dec (m - 1) t); [|destruct (le_lt_dec i t)];
    intros Hj Hi Htime Ht.
  - left. exists (t - (m - 1)). revert Htime Ht. tight_cases.
  - right. exists (i + m - t - 1). tight_cases.
  - right. exists (i - t - 1). tight_cases.
Qed.

(** * Part 7. The theorems *)

Theorem dense_within_lower_bound : dense_within_lower_bound_claim.
Proof.
  intros n m time start Hfeasible Hdense.
  destruct (proj1 (lower_bound_le n m time start Hfeasible _) (le_n _)) as [Hlength Hload].
  destruct (makespan n m time start) as [|T] eqn:HC.
  { rewrite Nat.mul_0_r. apply Nat.le_0_l. }
  destruct (last_piece n m time start T HC) as (k & L & Hlast).
  apply (dense_slots_bound n m (slots n m time start) T k L); auto using slots_dense.
Qed.

Theorem dense_within_any_schedule : dense_within_any_schedule_claim.
Proof.
  intros n m time start other Hfeasible Hdense Hother.
  rewrite (dense_within_lower_bound n m time start Hfeasible Hdense).
  now apply Nat.mul_le_mono_l, lower_bound_le_makespan.
Qed.

Theorem bound_is_tight : bound_is_tight_claim.
Proof.
  intros m Hm. exists (S m), tight_time, (tight_dense m), (tight_optimal m).
  pose proof (tight_dense_feasible m) as Hfeasible.
  pose proof (tight_dense_dense m) as Hdense.
  pose proof (tight_optimal_feasible m) as Hother.
  do 3 (split; [assumption|]).
  assert (2 * m - 1 <= makespan (S m) m tight_time (tight_dense m)).
  { rewrite <- (proj1 (makespan_le _ _ _ _ _) (le_n _) m (m - 1)); tight_cases. }
  assert (makespan (S m) m tight_time (tight_optimal m) <= m).
  { apply makespan_le. intros j i. tight_cases. }
  (* The two bounds squeeze all three values. *)
  pose proof (dense_within_lower_bound _ _ _ _ Hfeasible Hdense).
  pose proof (lower_bound_le_makespan _ _ _ _ Hother).
  set (C := makespan _ _ _ (tight_dense m)) in *. set (B := lower_bound _ _ _) in *.
  assert (m * C <= m * (2 * m - 1)) by nia.
  assert (C = 2 * m - 1) as HC by nia. rewrite HC in *.
  assert (m <= B) by (apply (Nat.mul_le_mono_pos_l _ _ (2 * m - 1)); lia). lia.
Qed.
