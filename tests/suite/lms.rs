//! Downloads, rosters and uploads.
