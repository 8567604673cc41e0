//! Each distinct answer to a question is marked once, and all who wrote it share the mark.

use std::cell::RefCell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Entry;
use crate::expr::Number;
use crate::mark::{Marked, Marker};

pub(in crate::gradebook) struct Entries<'a> {
    markers: &'a [Marker<'a>],
    known: RefCell<Vec<FxHashMap<SmolStr, Arc<Entry>>>>,
    blank: Arc<Entry>,
}

impl<'a> Entries<'a> {
    pub(in crate::gradebook) fn new(markers: &'a [Marker<'a>]) -> Self {
        let known = RefCell::new(vec![FxHashMap::default(); markers.len()]);
        Self { markers, known, blank: Entry::new(None, Marked::blank()) }
    }

    pub(in crate::gradebook) fn blank(&self) -> Arc<Entry> {
        Arc::clone(&self.blank)
    }

    pub(in crate::gradebook) fn get(&self, question: usize, text: &SmolStr) -> Arc<Entry> {
        let known = &mut self.known.borrow_mut()[question];
        if let Some(entry) = known.get(text) {
            return Arc::clone(entry);
        }
        let entry = Entry::new(Some(text), self.markers[question].mark(text));
        known.insert(text.clone(), Arc::clone(&entry));
        entry
    }

    pub(in crate::gradebook) fn points(&self, question: usize, text: &SmolStr) -> Number {
        self.get(question, text).marked.points.clone()
    }
}
