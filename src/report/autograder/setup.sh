#!/usr/bin/env bash
# Run once, when Gradescope builds the autograder's image.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
[ -f "$here/set.toml" ] || here=/autograder/source
cd "$here"

if ! { chmod +x yardstick && ./yardstick --version; } 2>/dev/null; then
    echo "No bundled program starts here, so one is built from source."
    export PATH="$HOME/.cargo/bin:$PATH"
    if ! command -v cc >/dev/null || ! command -v curl >/dev/null; then
        apt-get update
        apt-get install -y --no-install-recommends ca-certificates curl gcc libc6-dev
    fi
    if ! command -v cargo >/dev/null; then
        curl --proto '=https' --tlsv1.2 -sSf https://sh.rustup.rs | sh -s -- -y --profile minimal
    fi
    # One job and no optimisation: the image has little memory, and one sheet needs no speed.
    CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0 \
        cargo build --release --locked --jobs 1 --manifest-path crate/Cargo.toml --target-dir build
    rm -f yardstick
    cp build/release/yardstick yardstick
    rm -rf build
fi

# A faulty set should stop the build, and not each student's submission.
./yardstick key set.toml --format json >/dev/null
