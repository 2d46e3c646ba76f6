# shellcheck shell=sh
# Sourced by the scripts beside it: installs the system packages that they need.

# For what takes long to make and serves every checkout.
# shellcheck disable=SC2034
cache=${XDG_CACHE_HOME:-$HOME/.cache}/upsilon

# One row a package: what it is for, how to tell that it is there (a command, a pkg-config module,
# or - for no way), and its name on Debian, Fedora, Arch and Homebrew (or - for none). Only
# Debian's names have been tried.
packages() {
  cat <<'TABLE'
run     cc                  gcc                    gcc                     gcc                    -
run     -                   libc6-dev              glibc-static            glibc                  -
run     meson               meson                  meson                   meson                  meson
run     ninja               ninja-build            ninja-build             ninja                  ninja
run     pkg-config          pkgconf                pkgconf-pkg-config      pkgconf                pkgconf
run     msgfmt              gettext                gettext                 gettext                gettext
run     pangocairo.pc       libpango1.0-dev        pango-devel             pango                  pango
gui     gtk4.pc             libgtk-4-dev           gtk4-devel              gtk4                   gtk4
gui     libadwaita-1.pc     libadwaita-1-dev       libadwaita-devel        libadwaita             libadwaita
gui     gtksourceview-5.pc  libgtksourceview-5-dev gtksourceview5-devel    gtksourceview5         gtksourceview5
run     json-c.pc           libjson-c-dev          json-c-devel            json-c                 json-c
run     sqlite3.pc          libsqlite3-dev         sqlite-devel            sqlite                 sqlite
run     -                   libsoup-3.0-0          libsoup3                libsoup3               libsoup
gui     libsoup-3.0.pc      libsoup-3.0-dev        libsoup3-devel          libsoup3               libsoup
run     gsl.pc              libgsl-dev             gsl-devel               gsl                    gsl
gui     -                   adwaita-icon-theme     adwaita-icon-theme      adwaita-icon-theme     adwaita-icon-theme
gui     -                   librsvg2-common        librsvg2                librsvg                librsvg
run     -                   fonts-cantarell        abattis-cantarell-fonts cantarell-fonts        font-cantarell
run     -                   fonts-dejavu-core      dejavu-sans-mono-fonts  ttf-dejavu             font-dejavu
gui     update-mime-database shared-mime-info       shared-mime-info        shared-mime-info       shared-mime-info
gui     update-desktop-database desktop-file-utils     desktop-file-utils      desktop-file-utils     desktop-file-utils
deb     dpkg-shlibdeps      dpkg-dev               dpkg-dev                dpkg                   -
test    Xvfb                xvfb                   xorg-x11-server-Xvfb    xorg-server-xvfb       -
test    xdotool             xdotool                xdotool                 xdotool                xdotool
test    openbox             openbox                openbox                 openbox                -
test    parallel            parallel               parallel                parallel               parallel
test    jsonschema          python3-jsonschema     python3-jsonschema      python-jsonschema      -
test    node                nodejs                 nodejs                  nodejs                 node
test    localedef           locales                glibc-locale-source     glibc                  -
test    appstreamcli        appstream              appstream               appstream              appstream
test    mandoc              mandoc                 mandoc                  mandoc                 mandoc
test    rsvg-convert        librsvg2-bin           librsvg2-tools          librsvg                librsvg
test    shellcheck          shellcheck             ShellCheck              shellcheck             shellcheck
test    gio                 libglib2.0-bin         glib2                   glib2                  glib
test    dbus-daemon         dbus-daemon            dbus-daemon             dbus                   dbus
test    -                   at-spi2-core           at-spi2-core            at-spi2-core           -
test    -                   python3-pyatspi        python3-pyatspi         python-atspi           -
test    weston              weston                 weston                  weston                 -
browser chromium            chromium               chromium                chromium               -
browser chromedriver        chromium-driver        chromedriver            chromium               -
browser firefox-esr         firefox-esr            firefox                 firefox                -
lint    tsc                 node-typescript        typescript              typescript             typescript
lint    eslint              eslint                 -                       eslint                 eslint
lint    flake8              flake8                 python3-flake8          flake8                 flake8
lint    mypy                mypy                   python3-mypy            mypy                   mypy
lint    clang-format        clang-format           clang-tools-extra       clang                  clang-format
lint    clang-tidy          clang-tidy             clang-tools-extra       clang                  llvm
web     emcc                emscripten             -                       -                      -
web     esbuild             esbuild                -                       -                      -
web     dpkg-source         dpkg-dev               -                       -                      -
root    debootstrap         debootstrap            debootstrap             debootstrap            -
fuzz    clang               clang                  clang                   clang                  llvm
fuzz    -                   libclang-rt-dev        compiler-rt             compiler-rt            -
windows -                   g++-mingw-w64-ucrt64   -                       -                      -
windows -                   gcc-mingw-w64-ucrt64   -                       -                      -
windows cmake               cmake                  -                       -                      -
windows make                make                   -                       -                      -
windows autoreconf          autoconf               -                       -                      -
windows automake            automake               -                       -                      -
windows autopoint           autopoint              -                       -                      -
windows libtoolize          libtool                -                       -                      -
windows -                   libltdl-dev            -                       -                      -
windows gperf               gperf                  -                       -                      -
windows sassc               sassc                  -                       -                      -
windows tclsh               tcl                    -                       -                      -
windows xmllint             libxml2-utils          -                       -                      -
windows dpkg-source         dpkg-dev               -                       -                      -
windows gresource           libglib2.0-bin         -                       -                      -
windows -                   libgtk-4-bin           -                       -                      -
windows rsvg-convert        librsvg2-bin           -                       -                      -
windows icotool             icoutils               -                       -                      -
windows makensis            nsis                   -                       -                      -
wine    wine                wine                   -                       -                      -
wine    -                   wine64                 -                       -                      -
wine    clang-tidy          clang-tidy             -                       -                      -
wine    openssl             openssl                -                       -                      -
wine    xmodmap             x11-xserver-utils      -                       -                      -
wine    import              imagemagick            -                       -                      -
wine    tesseract           tesseract-ocr          -                       -                      -
TABLE
}

has_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

is_debian_13() {
  grep -qsx VERSION_CODENAME=trixie /etc/os-release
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
  packages | while read -r purpose probe debian fedora arch homebrew; do
    case " $* " in *" $purpose "*) ;; *) continue ;; esac
    if ! is_present "$probe" "$debian"; then
      echo "$debian $fedora $arch $homebrew" | cut -d ' ' -f "$column" | sed '/^-$/d'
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

# Installs what is missing for the given purposes: run, gui, deb, test, browser, lint, web, root,
# fuzz, windows, wine.
need_packages() {
  missing=$(missing_packages 1 "$@")
  [ -n "$missing" ] || return 0
  if ! has_apt; then
    {
      echo "Some packages are missing. Install them, then run this again."
      echo "  Fedora:         sudo dnf install $(missing_packages 2 "$@")"
      echo "  Arch:           sudo pacman -S $(missing_packages 3 "$@")"
      echo "  macOS, untried: brew install $(missing_packages 4 "$@")"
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

# The Debian 13 root has a _build of its own, and takes the player that is built out here.
make_player_for_windows() {
  if [ -n "${UPSILON_IN_ROOT:-}" ] && [ -d "$root/_build/player" ]; then
    return
  fi
  "$root/build-aux/make-web"
  is_debian_13 || install -Dm644 -t "$root/_build/debian-13/player" "$root"/_build/player/*
}

# Runs the Python script $1 of build-aux, which may import those at the top of that folder.
run_script() {
  script=$1
  shift
  PYTHONPATH=$root/build-aux python3 -B "$root/build-aux/$script" "$@"
}
