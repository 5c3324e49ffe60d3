# shellcheck shell=bash
# Compiles the Coq proof of the dense open-shop conjecture, and fails unless each
# main theorem proves its claim without axioms.
set -euo pipefail
source scripts/crosschecks/common.sh

if (($#)); then
    echo "usage: scripts/crosscheck coq" >&2
    exit 2
fi
command -v coqc >/dev/null || apt_install coq

build=$(mktemp -d)
trap 'rm -rf "$build"' EXIT
cp certificates/coq/DenseOpenShop.v "$build"
cd "$build"

coqc --version | sed -n 1p
coqc -q DenseOpenShop.v

status=0
for theorem in dense_within_lower_bound dense_within_any_schedule bound_is_tight; do
    cat >Audit.v <<COQ
Require Import DenseOpenShop.
Definition audited : ${theorem}_claim := $theorem.
Print Assumptions audited.
COQ
    assumptions=$(coqc -q Audit.v)
    echo "$theorem: $assumptions"
    if [[ $assumptions != "Closed under the global context" ]]; then
        echo "crosscheck: $theorem rests on something unproved" >&2
        status=1
    fi
done
exit "$status"
