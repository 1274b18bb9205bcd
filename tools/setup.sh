#!/usr/bin/env bash
# Installs QGIS and the other system packages, then a .venv that can import it. Debian 12 or 13.
set -euo pipefail
cd "$(dirname "$0")/.."

packages=(qgis python3-qgis qgis-providers python3-gdal python3-venv python3-matplotlib
    python3-jinja2 python3-scipy gcc libc6-dev fonts-dejavu-core gettext qttools5-dev-tools xvfb xauth)
missing=()
for package in "${packages[@]}"; do
    dpkg-query -W -f='${Status}' "$package" 2>/dev/null | grep -q 'ok installed' || missing+=("$package")
done
if [ ${#missing[@]} -gt 0 ]; then
    as_root=()
    [ "$(id -u)" = 0 ] || as_root=(sudo)
    "${as_root[@]}" apt-get update -q
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qy --no-install-recommends "${missing[@]}"
fi

# QGIS belongs to the system's Python, and a second numpy would break GDAL's bindings.
python=/usr/bin/python3
numpy=$($python -s -c 'import numpy; print(numpy.__version__)')
qgis=$($python -c 'from qgis.core import Qgis; print(Qgis.QGIS_VERSION_INT)')
pytest_qgis='pytest-qgis>=3'
[ "$qgis" -ge 33400 ] || pytest_qgis='pytest-qgis<3'

wanted="$numpy $qgis $(cksum < tools/requirements.txt)"
if [ "$(cat .venv/installed.txt 2>/dev/null)" != "$wanted" ]; then
    # Worktrees may share one environment through a link, which venv refuses.
    $python -m venv --system-site-packages "$(realpath .venv)"
    .venv/bin/python -m pip install --quiet "numpy==$numpy" "$pytest_qgis" -r tools/requirements.txt
    echo "$wanted" > .venv/installed.txt
fi
