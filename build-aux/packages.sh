# shellcheck shell=sh
# Sourced by the scripts beside it: installs the system packages that they need.

# One row a package: what it is for, how to tell that it is there (a command, a pkg-config module,
# or - for no way), and its name on Debian, Fedora and Arch.
packages() {
  cat <<'TABLE'
run  cc                 gcc                   gcc                    gcc
run  -                  libc6-dev             glibc-static           glibc
run  meson              meson                 meson                  meson
run  ninja              ninja-build           ninja-build            ninja
run  pkg-config         pkgconf               pkgconf-pkg-config     pkgconf
run  msgfmt             gettext               gettext                gettext
run  pangocairo.pc      libpango1.0-dev       pango-devel            pango
gui  gtk4.pc            libgtk-4-dev          gtk4-devel             gtk4
gui  libadwaita-1.pc    libadwaita-1-dev      libadwaita-devel       libadwaita
gui  gtksourceview-5.pc libgtksourceview-5-dev gtksourceview5-devel  gtksourceview5
run  json-c.pc          libjson-c-dev         json-c-devel           json-c
run  sqlite3.pc         libsqlite3-dev        sqlite-devel           sqlite
run  -                  libsoup-3.0-0         libsoup3               libsoup3
gui  libsoup-3.0.pc     libsoup-3.0-dev       libsoup3-devel         libsoup3
run  gsl.pc             libgsl-dev            gsl-devel              gsl
gui  -                  adwaita-icon-theme    adwaita-icon-theme     adwaita-icon-theme
gui  -                  librsvg2-common       librsvg2               librsvg
run  -                  fonts-cantarell       abattis-cantarell-fonts cantarell-fonts
run  -                  fonts-dejavu-core     dejavu-sans-mono-fonts ttf-dejavu
gui  update-mime-database shared-mime-info    shared-mime-info       shared-mime-info
gui  update-desktop-database desktop-file-utils desktop-file-utils   desktop-file-utils
deb  dpkg-shlibdeps     dpkg-dev              dpkg-dev               dpkg
test Xvfb               xvfb                  xorg-x11-server-Xvfb   xorg-server-xvfb
test xdotool            xdotool               xdotool                xdotool
test openbox            openbox               openbox                openbox
test parallel           parallel              parallel               parallel
test jsonschema         python3-jsonschema    python3-jsonschema     python-jsonschema
test node                nodejs                nodejs                 nodejs
test localedef          locales               glibc-locale-source    glibc
test appstreamcli       appstream             appstream              appstream
test mandoc             mandoc                mandoc                 mandoc
test rsvg-convert       librsvg2-bin          librsvg2-tools         librsvg
test shellcheck         shellcheck            ShellCheck             shellcheck
test gio                libglib2.0-bin        glib2                  glib2
test dbus-daemon        dbus-daemon           dbus-daemon            dbus
test -                  at-spi2-core          at-spi2-core           at-spi2-core
test -                  python3-pyatspi       python3-pyatspi        python-atspi
test weston             weston                weston                 weston
lint flake8             flake8                python3-flake8         flake8
lint mypy               mypy                  python3-mypy           mypy
lint clang-format       clang-format          clang-tools-extra      clang
lint clang-tidy         clang-tidy            clang-tools-extra      clang
root debootstrap        debootstrap           debootstrap            debootstrap
fuzz clang              clang                 clang                  clang
fuzz -                  libclang-rt-dev       compiler-rt            compiler-rt
TABLE
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_present() {
  if has_apt && dpkg-query -W -f '${Status}' "$2" 2>/dev/null | grep -q 'ok installed'; then
    return 0
  fi
  case $1 in
  - | localedef) ! has_apt ;;
  *.pc) pkg-config --exists "${1%.pc}" 2>/dev/null ;;
  *) command -v "$1" >/dev/null ;;
  esac
}

# The names, from the table's column $1, of the packages that are missing for the purposes after it.
missing_packages() {
  column=$1
  shift
  packages | while read -r purpose probe debian fedora arch; do
    case " $* " in *" $purpose "*) ;; *) continue ;; esac
    if ! is_present "$probe" "$debian"; then
      echo "$debian $fedora $arch" | cut -d ' ' -f "$column"
    fi
  done | tr '\n' ' '
}

as_root() {
  if [ "$(id -u)" = 0 ]; then
    "$@"
  elif command -v sudo >/dev/null; then
    sudo "$@"
  else
    echo "There is no sudo here. As root, run: ${missing:+apt-get install }${missing:-$*}" >&2
    exit 1
  fi
}

# Installs what is missing for the given purposes: run, gui, deb, test, lint, root, fuzz.
need_packages() {
  missing=$(missing_packages 1 "$@")
  [ -n "$missing" ] || return 0
  if ! has_apt; then
    {
      echo "Some packages are missing. Install them, then run this again."
      echo "  Fedora:         sudo dnf install $(missing_packages 2 "$@")"
      echo "  Arch:           sudo pacman -S $(missing_packages 3 "$@")"
      echo "  Others, by their Debian names: $missing"
    } >&2
    exit 1
  fi
  echo "Installing with apt-get: $missing"
  # One unreachable source need not stop the installation.
  as_root apt-get update -qq || true
  # shellcheck disable=SC2086
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing
}

# Configures the build folder $1 with the options after it, unless that has been done.
configure() {
  folder=$1
  shift
  [ -f "$folder/build.ninja" ] || meson setup "$folder" "$root" "$@"
}
