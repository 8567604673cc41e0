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
    # The debug profile's extra checks are off, so that the program behaves as a release does.
    CARGO_INCREMENTAL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_PROFILE_DEV_STRIP=true \
        CARGO_PROFILE_DEV_DEBUG_ASSERTIONS=false CARGO_PROFILE_DEV_OVERFLOW_CHECKS=false \
        cargo build --locked --jobs 1 --manifest-path crate/Cargo.toml --target-dir build
    rm -f yardstick
    cp build/debug/yardstick yardstick
    rm -rf build
fi

# A faulty set should stop the build, and not each student's submission.
./yardstick key set.toml --format json >/dev/null
