//! No point is lost unseen.
