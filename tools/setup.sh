# shellcheck shell=bash
# What run.sh and test.sh share. Each step does nothing when its work is already done.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
venv=$root/.venv
unset PYTHONDONTWRITEBYTECODE # containers often set it, and each process of a run would compile everything
egl_packages=(libopengl0 libegl1 libegl-mesa0 libgl1-mesa-dri)
x11_packages=(libgl1 libglx-mesa0 libgl1-mesa-dri xvfb xauth)

give_up() {
  printf '%s\n' "texelcheck: $1" "${@:2}" >&2
  exit 4
}

# Installs those of some Debian or Ubuntu packages that are missing. It removes none.
install_packages() {
  local package missing=()
  if ! command -v apt-get >/dev/null; then
    echo "texelcheck: this is not Debian or Ubuntu; if the run fails, install the like of: $*" >&2
    return
  fi
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  local install=(apt-get install -y --no-install-recommends --no-remove "${missing[@]}")
  [ "$(id -u)" = 0 ] || give_up "system packages are missing. Run this, then try again:" \
    "  sudo apt-get update && sudo ${install[*]}"
  echo "texelcheck: installing ${missing[*]}" >&2
  apt-get -qq update >&2 || true # one broken source must not stop the others from being used
  DEBIAN_FRONTEND=noninteractive "${install[@]}" -qq >&2 || give_up "this failed: ${install[*]}"
}

find_python() {
  local python
  for python in ${PYTHON:-python3 python3.14 python3.13 python3.12 python3.11 python3.10}; do
    if "$python" -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 10))' 2>/dev/null; then
      echo "$python"
      return
    fi
  done
  return 1
}

# make_environment [EXTRAS]: installs again only when pyproject.toml has changed or the folder has moved.
make_environment() {
  local stamp=$venv/installed${1:+-$1} wanted python
  wanted=$(echo "$root" && cat "$root/pyproject.toml")
  if [ ! -x "$venv/bin/python" ] || [ ! -f "$stamp" ] || [ "$(<"$stamp")" != "$wanted" ]; then
    if ! "$venv/bin/python" -m pip --version >/dev/null 2>&1; then
      find_python >/dev/null || [ -n "${PYTHON:-}" ] || install_packages python3 python3-venv
      python=$(find_python) || give_up "Python 3.10 or later is needed, with venv. Name one in PYTHON."
      "$python" -m venv --clear "$venv"
    fi
    echo "texelcheck: installing Python packages into $venv" >&2
    # Compiling takes longer than installing, and few of the modules are ever imported.
    "$venv/bin/python" -m pip install --quiet --disable-pip-version-check --no-compile --editable "$root${1:+[$1]}" >&2 ||
      give_up "pip could not install the dependencies"
    echo "$wanted" >"$stamp"
  fi
  export PATH=$venv/bin:$PATH
}

has_vendor_driver() {
  local path
  for path in /proc/driver/nvidia /opt/amdgpu* /{usr/share,etc}/glvnd/egl_vendor.d/*.json; do
    [[ -e $path && $path != *mesa* ]] && return
  done
  return 1
}

# Mesa is installed only if nothing gives a context, and never to stand in for a vendor's broken driver.
ensure_driver() {
  [ ! -e "$venv/had-a-context" ] || return 0
  if texelcheck info >/dev/null 2>&1; then
    touch "$venv/had-a-context"
  elif has_vendor_driver; then
    install_packages libopengl0 # only the vendor-neutral dispatcher
  elif [ "$(uname)" = Linux ]; then
    install_packages "${egl_packages[@]}"
  fi
}

# Starts an Xvfb that ends with this process, if there is no display.
ensure_display() {
  [[ $(uname) == Linux && -z ${DISPLAY:-}${WAYLAND_DISPLAY:-} ]] || return 0
  install_packages "${x11_packages[@]}"
  local number
  read -r number < <(exec setpriv --pdeathsig TERM Xvfb -displayfd 1 -noreset -nolisten tcp 2>/dev/null) ||
    give_up "--backend glfw needs a display, and Xvfb did not start"
  export DISPLAY=:$number
}
