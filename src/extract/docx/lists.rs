//! Computes Word's list numbers. Lists that share a definition continue each other's numbering,
//! unless a list asks to restart.

use std::collections::HashMap;

use crate::extract::markup::Element;
use crate::extract::write::{LIST_LEVELS, ListCounters, ListLevel, Numeral};

struct DocxList {
    definition: u32,
    levels: [ListLevel; LIST_LEVELS],
    /// The number to restart from at each depth. It is cleared once the first item has used it.
    restarts: [Option<u32>; LIST_LEVELS],
}

pub(super) struct DocxLists {
    lists: HashMap<u32, DocxList>,
    counters: HashMap<u32, ListCounters>,
}

impl DocxLists {
    pub(super) fn new(part: &Element) -> Self {
        let mut definitions: HashMap<u32, [ListLevel; LIST_LEVELS]> = HashMap::new();
        let mut list_styles: HashMap<&str, u32> = HashMap::new();
        let mut style_links: HashMap<u32, &str> = HashMap::new();
        for definition in part.all("abstractNum") {
            let Some(id) = definition.number("abstractNumId") else { continue };
            set_levels(definitions.entry(id).or_default(), definition);
            list_styles.extend(definition.property("styleLink").map(|style| (style, id)));
            style_links.extend(definition.property("numStyleLink").map(|style| (id, style)));
        }
        let entry = |list: &Element| -> Option<(u32, DocxList)> {
            let stated_id = list.child("abstractNumId")?.number("val")?;
            let definition = *style_links
                .get(&stated_id)
                .and_then(|style| list_styles.get(style))
                .unwrap_or(&stated_id);
            let mut levels = definitions.get(&definition)?.clone();
            let mut restarts = [None; LIST_LEVELS];
            for change in list.elements() {
                set_levels(&mut levels, change);
                if let Some(depth @ ..LIST_LEVELS) = change.number("ilvl")
                    && let Some(start) =
                        change.child("startOverride").and_then(|element| element.number("val"))
                {
                    restarts[depth] = Some(start);
                    levels[depth].start = start;
                }
            }
            Some((list.number("numId")?, DocxList { definition, levels, restarts }))
        };
        let lists = part.all("num").filter_map(entry).collect();
        Self { lists, counters: HashMap::new() }
    }

    /// Counts one more item of a list, and returns its label.
    pub(super) fn label(&mut self, id: u32, depth: usize) -> Option<String> {
        let list = self.lists.get_mut(&id)?;
        let restart = list.restarts.get_mut(depth).and_then(Option::take);
        Some(self.counters.entry(list.definition).or_default().next(&list.levels, depth, restart))
    }
}

fn set_levels(levels: &mut [ListLevel; LIST_LEVELS], parent: &Element) {
    for level in parent.elements().filter(|child| child.name() == "lvl") {
        let Some(depth @ ..LIST_LEVELS) = level.number("ilvl") else { continue };
        let numeral = level.property("numFmt").map(Numeral::named).unwrap_or_default();
        let start = level.child("start").and_then(|start| start.number("val")).unwrap_or(1);
        levels[depth] =
            ListLevel::new(numeral, start, level.property("lvlText").unwrap_or_default());
    }
}
