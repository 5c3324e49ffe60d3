# shellcheck shell=bash
# Has CPython and the interpreter of rule files run the same random programs. Fails unless each
# gives the same result in both, an error in both, or a refusal by the interpreter.
set -euo pipefail
source scripts/crosschecks/common.sh

if (($# > 2)); then
    echo "usage: scripts/crosscheck python [COUNT [SEED]]" >&2
    exit 2
fi
command -v python3 >/dev/null || apt_install python3

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
python3 --version
python3 -B scripts/rule_corpus/write_corpus.py "${2:-2}" "${1:-20000}" >"$work/corpus.txt"
RULE_CORPUS=$work/corpus.txt cargo test --quiet --locked --test library python_tests::corpus -- --nocapture
