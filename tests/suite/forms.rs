//! Sets that mirror their handouts.
