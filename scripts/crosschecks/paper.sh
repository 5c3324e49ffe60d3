# shellcheck shell=bash
# Bundles all of certificates/, with some hostile and outsized ones, and compiles the result with
# pdflatex in three classes and with Typst. Fails on an error, on a missing glyph, on anything that
# overflows, and on a small result that takes more than a page.
set -euo pipefail
source scripts/crosschecks/common.sh

if (($# > 1)); then
    echo "usage: scripts/crosscheck paper [FOLDER TO KEEP THE RESULTS IN]" >&2
    exit 2
fi
kpsewhich tikz.sty >/dev/null 2>&1 || apt_install texlive-latex-base texlive-pictures
kpsewhich llncs.cls >/dev/null 2>&1 || apt_install texlive-publishers
python_tools 'typst>=0.13'
cargo build --quiet --locked
PATH=$(cd "${CARGO_TARGET_DIR:-target}/debug" && pwd):$PATH

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
bundle=${1:-$work/bundle}

mkdir "$work/extra"
cp tests/render/hostile.ron "$work/extra/"'a_b %&#$\{x} 调度.ron'
cp tests/render/{misleading-names,double-subscript}.ron "$work/extra/"
python scripts/crosschecks/paper.py rules "$work/extra"
python scripts/crosschecks/paper.py variables "$work/extra"
python scripts/crosschecks/paper.py outsized "$work/extra"
schedcert bundle certificates "$work/extra" --out "$bundle" | sed -n 1p
python scripts/crosschecks/paper.py typst "$bundle"
small=(lpt-m3 threshold-m3 worst-case-lpt-2x5 theorem-list-bound azm-p1 azp-frontier infeasible
    example example-dp h-lpt dense-m3 lpt-any-jobs stretching known-total)

cd "$bundle"
sha256sum --check --quiet SHA256SUMS
schedcert check certificates | tail -n 1

# compile NAME CLASS BODY: thrice, for the references to floats. Prints the number of pages.
compile() {
    printf '%s\n' "\\documentclass{$2}\\usepackage{tikz}\\begin{document}$3\\end{document}" >"$1.tex"
    for _ in 1 2 3; do
        if ! pdflatex -interaction=nonstopmode -halt-on-error -no-shell-escape "$1.tex" >/dev/null; then
            tail -n 30 "$1.log" >&2
            return 1
        fi
    done
    if grep -A 2 -E '^(Overfull|Missing character|LaTeX.* Warning)' "$1.log" >&2; then
        echo "crosscheck: pdflatex complains of $1.tex" >&2
        return 1
    fi
    sed -n 's/^Output written.*(\([0-9]*\) page.*/\1/p' "$1.log"
}

for name in "${small[@]}"; do
    schedcert render "certificates/$name.ron" --to latex
    printf '%s\n' '\clearpage'
done >small.tex
for class in article elsarticle llncs; do
    pages=$(compile "all-$class" "$class" '\appendix\input{appendix}')
    small_pages=$(compile "small-$class" "$class" '\input{small}')
    echo "$class: $pages pages in all, and $small_pages for ${#small[@]} small results"
    ((small_pages == ${#small[@]}))
done
