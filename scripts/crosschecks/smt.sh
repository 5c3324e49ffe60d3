# shellcheck shell=bash
# Gives each kind of SMT-LIB export to Z3. It must answer `unsat`, and `sat` once the claim is
# edited to be false.
set -euo pipefail
source scripts/crosschecks/common.sh

if (($#)); then
    echo "usage: scripts/crosscheck smt" >&2
    exit 2
fi
python_tools z3-solver
cargo build --quiet --locked
PATH=$(cd "${CARGO_TARGET_DIR:-target}/debug" && pwd):$PATH

z3 --version
python scripts/crosschecks/smt.py scripts/crosschecks/smt-cases.txt
