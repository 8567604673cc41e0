//! The modules keep their one-way order.
