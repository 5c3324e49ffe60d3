// What the page and its worker say to each other. `src/lib.rs` writes the reports.

/** The first job of a worker brings the module. */
interface Job {
  file: Blob;
  allowance: number;
  wasm?: Uint8Array<ArrayBuffer>;
}

interface ProvedCase {
  name: string;
  premises: [name: string, says: string][];
  goal: string;
}

interface Proved {
  kind: "valid";
  statement: string;
  caution: string | null;
  lemmas: [name: string, says: string][];
  cases: ProvedCase[];
  ruleSource: string | null;
  witness: string;
  proofIdea: string;
  figure: { Ok: string } | { Err: string };
  title: string;
  foundBy: string;
  partial: boolean;
}

type Outcome =
  | Proved
  | { kind: "rejected"; step: string; claimed: string; follows: string; claim: object | null }
  | { kind: "unreadable"; error: string }
  | { kind: "unchecked"; error: string };

type WorkerMessage = Outcome | { kind: "hash"; sha256: string };
type ModuleReport = WorkerMessage | { kind: "panic"; message: string };
