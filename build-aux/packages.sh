# What Typecase needs, by Debian's names, and how to get it. Sourced by `run` and `test`.

build_packages='gcc libc6-dev meson ninja-build pkg-config gettext
    libgtk-4-dev libadwaita-1-dev libgtksourceview-5-dev libjson-glib-dev libkpathsea-dev
    libfreetype-dev libcairo2-dev libfontconfig-dev libxml2-utils desktop-file-utils shared-mime-info
    librsvg2-common adwaita-icon-theme fonts-dejavu-core'

# Enough to open t1.etx and draw its glyphs.
small_tex_packages='texlive-base texlive-font-utils lmodern'

test_packages="$small_tex_packages texlive-latex-base texlive-fonts-recommended texlive-plain-generic
    texlive-latex-extra texlive-lang-cyrillic texlive-lang-czechslovak tex-gyre fonts-lmodern fonts-cantarell
    patch poppler-utils xvfb xauth xdotool dbus clang-format clang-tidy
    appstream man-db dpkg-dev locales"

have() {
    command -v "$1" >/dev/null 2>&1
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

can_build() {
    have cc && have meson && have ninja && have msgfmt && have pkg-config &&
        pkg-config --exists 'gtk4 >= 4.8' 'libadwaita-1 >= 1.2' gtksourceview-5 json-glib-1.0 \
            kpathsea freetype2 cairo fontconfig
}

install_debian_packages() {
    missing=
    for package; do
        dpkg-query -W -f '${db:Status-Status}\n' "$package" 2>/dev/null | grep -qx installed ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0

    if [ "$(id -u)" -ne 0 ] && ! have sudo; then
        echo "There is no sudo here. As root, run: apt-get install$missing" >&2
        return 1
    fi
    echo "Installing:$missing" >&2
    # One source that cannot be reached fails the update, though the others may have all we need.
    as_root apt-get update -qq || echo "Going on with the package lists at hand." >&2
    as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing
}

install_packages() {
    if have apt-get && have dpkg-query; then
        install_debian_packages "$@"
    elif ! can_build; then
        echo "Install what your system has in place of these Debian packages, and try again:" >&2
        printf '  %s\n' "$@" >&2
        return 1
    fi
}

# Usage: configure FOLDER OPTION...
configure() {
    if [ -f "$1/build.ninja" ]; then meson configure "$@"; else meson setup "$@"; fi
}
