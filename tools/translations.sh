#!/usr/bin/env bash
# Brings each i18n/viewsite_LANGUAGE.ts up to date with the texts in the code.
# Qt's own extractor needs a class for context, so gettext finds the calls of tr().
set -euo pipefail
cd "$(dirname "$0")/.."
export PATH="/usr/lib/qt5/bin:$PATH" LC_ALL=C.UTF-8
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

find algorithms core dependencies panel support ./*.py -name '*.py' | sort |
    xgettext --language=Python --from-code=UTF-8 --keyword --keyword=tr --no-location \
        --files-from=- --output="$work/texts.pot"
for file in i18n/*.ts; do
    grep '^<!--' "$file" > "$work/credit" || true
    lconvert -i "$file" -o "$work/old.po"
    msgmerge --quiet --no-fuzzy-matching "$work/old.po" "$work/texts.pot" |
        grep -v '^#,' > "$work/new.po"
    lconvert -no-obsolete -locations none -i "$work/new.po" -o "$file"
    sed -i -e '/<extra-po-/d' -e "2r $work/credit" "$file"
done
