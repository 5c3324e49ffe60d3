# shellcheck shell=bash
# Installs the program in each documented way, outside the checkout, and runs `verify` with it. Lints
# and tests the Python package. To save time, nothing is optimised and all builds share one folder.
set -euo pipefail
source scripts/crosschecks/common.sh

fail() {
    echo "crosscheck: $*" >&2
    exit 1
}

known=(lint wheel sdist pip-git crate cargo-git)
(($#)) || set -- "${known[@]}"
for name in "$@"; do
    if [[ " ${known[*]} " != *" $name "* ]]; then
        echo "usage: scripts/crosscheck package [STEP...]; steps: ${known[*]}" >&2
        exit 2
    fi
done

command -v git >/dev/null || apt_install git
python_tools 'maturin>=1.16,<2' pytest numpy pandas nbclient ipykernel
root=$PWD
export CARGO_TARGET_DIR=$root/target/packaging CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_INCREMENTAL=0
export MATURIN_PEP517_ARGS="--profile dev"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# verify_with PROGRAM [PAPER]: it must write the committed certificates.
verify_with() {
    local out
    out=$(mktemp -d -p "$work")
    (cd "$out" && "$1" verify "${@:2}" | tail -n 2)
    diff -r "$out/certificates/${2-}" "$root/certificates/${2-}"
}

# pip_install WHAT: into a new environment that holds nothing else, not even pip. It is always in
# the same place, since PyO3 is built again whenever it sees another Python.
pip_install() {
    python -m venv --clear --without-pip "$work/env"
    (cd "$work" && python -m pip --python env/bin/python install --quiet --no-cache-dir "$1")
}

# A repository of the files as they are now, committed or not.
repository() {
    local git=(git --git-dir "$work/schedcert.git")
    [[ ! -d $work/schedcert.git ]] || return 0
    "${git[@]}" init --quiet --bare --initial-branch main
    "${git[@]}" --work-tree . add --all
    "${git[@]}" --work-tree . -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false \
        commit --quiet --message test
}

step_lint() {
    [[ $(grep -m 1 '^version' Cargo.toml) == "$(grep -m 1 '^version' python/Cargo.toml)" ]] ||
        fail "python/Cargo.toml must have the version of Cargo.toml"
    cargo fmt --check --manifest-path python/Cargo.toml
    cargo clippy --quiet --locked --manifest-path python/Cargo.toml -- -D warnings
}

step_wheel() {
    maturin build --quiet --profile dev --out "$work/dist"
    pip_install "$work"/dist/*.whl
    verify_with "$work/env/bin/schedcert"
    # Only now may that environment see pytest, pandas and Jupyter.
    local packages='import sysconfig; print(sysconfig.get_path("purelib"))'
    python -c "$packages" >"$("$work/env/bin/python" -c "$packages")/tools.pth"
    (cd "$work" && PATH=$work/env/bin:$PATH python -m pytest -q -p no:cacheprovider "$root/python/tests")
}

step_sdist() {
    maturin sdist --out "$work/dist"
    pip_install "$work"/dist/*.tar.gz
    verify_with "$work/env/bin/schedcert" batch
}

step_pip-git() {
    repository
    pip_install "git+file://$work/schedcert.git"
    verify_with "$work/env/bin/schedcert" batch
}

step_crate() {
    rm -f "$CARGO_TARGET_DIR"/package/*.crate
    cargo package --package schedcert --quiet --locked --allow-dirty --no-verify
    mkdir "$work/crate"
    # With their dates from the archive, the files would pass for those of an earlier run.
    tar -xzmf "$CARGO_TARGET_DIR"/package/*.crate -C "$work/crate" --strip-components 1
    [[ ! -e $work/crate/python && ! -e $work/crate/pyproject.toml ]] || fail "the crate holds Python's files"
    (cd "$work" && cargo install --quiet --locked --debug --root from-crate --path crate)
    verify_with "$work/from-crate/bin/schedcert" batch
}

step_cargo-git() {
    repository
    (cd "$work" && cargo install --quiet --locked --debug --root from-git --git "file://$work/schedcert.git" schedcert)
    verify_with "$work/from-git/bin/schedcert" batch
}

for name in "$@"; do
    echo "package: $name"
    "step_$name"
done
