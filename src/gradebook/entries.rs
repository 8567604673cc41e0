//! Each distinct answer to a question is marked once, and all who wrote it share the mark.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::answer::Entry;
use crate::mark::{Marked, Marker, Response};

pub(super) struct Entries<'a> {
    markers: &'a [Marker<'a>],
    /// For each question, the answers that have been marked so far.
    known: RefCell<Vec<FxHashMap<SmolStr, Arc<Entry>>>>,
    blank: Arc<Entry>,
}

impl<'a> Entries<'a> {
    pub(super) fn new(markers: &'a [Marker<'a>]) -> Self {
        let known = RefCell::new(vec![FxHashMap::default(); markers.len()]);
        Self { markers, known, blank: Entry::new(Marked::blank()) }
    }

    /// A response with a trace is not remembered, because its rows carry their line numbers.
    pub(super) fn mark(&self, question: usize, response: Response) -> Arc<Entry> {
        let mark = || Entry::new(self.markers[question].mark(response));
        if response.trace.is_some() {
            return mark();
        }
        if response.answer.is_empty() {
            return Arc::clone(&self.blank);
        }
        let known = &mut self.known.borrow_mut()[question];
        if let Some(entry) = known.get(response.answer) {
            return Arc::clone(entry);
        }
        let entry = mark();
        known.insert(response.answer.into(), Arc::clone(&entry));
        entry
    }
}
