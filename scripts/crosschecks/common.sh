# shellcheck shell=bash
# Functions shared by the checks. From the project root:
#     source scripts/crosschecks/common.sh

# apt_install PKG...: install those Debian packages that are missing.
apt_install() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        echo "crosscheck: apt is not available; install the equivalent of these Debian packages: $*" >&2
        return 1
    fi
    local package missing=()
    for package in "$@"; do
        dpkg-query --show --showformat='${db:Status-Status}\n' "$package" 2>/dev/null |
            grep -x installed >/dev/null || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "crosscheck: root or sudo is needed to install: ${missing[*]}" >&2
            return 1
        fi
        apt=(sudo "${apt[@]}")
    fi
    echo "crosscheck: installing ${missing[*]}" >&2
    "${apt[@]}" update >&2 && "${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2
}

# python_tools PKG...: pip-install the packages into a virtual environment under
# target/python-tools, and put that environment first on PATH.
python_tools() {
    local venv=$PWD/target/python-tools
    if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
        # Debian ships Python without ensurepip, which venv needs.
        python3 -c 'import ensurepip, venv' 2>/dev/null || apt_install python3 python3-venv || return
        python3 -m venv --clear "$venv" || return
    fi
    if (($#)); then
        "$venv/bin/python" -m pip install --quiet --disable-pip-version-check "$@" >&2 || return
    fi
    export PATH=$venv/bin:$PATH
}
