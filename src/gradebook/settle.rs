//! From the class as it was read to its final scores. No file is parsed here, so the desk can
//! do it again after each decision.

use super::error::{Cause, GradeError};
use super::variants::Variants;
use super::{Gradebook, enrol, policy};
use crate::decisions::Overrides;
use crate::roster::Roster;

impl Gradebook<'_> {
    /// Applies the roster, then the overrides, then the set's policy.
    pub(crate) fn settle(
        mut self,
        roster: Option<&Roster>,
        overrides: &Overrides,
    ) -> Result<Self, GradeError> {
        if let Some(roster) = roster {
            overrides.check_roster_ids(roster).map_err(Cause::Overrides)?;
            let variants = Variants::new(self.set);
            enrol::enrol(&mut self, roster, overrides, &variants);
        }
        self.apply_overrides(overrides, roster).map_err(Cause::Overrides)?;
        policy::apply(&mut self).map_err(Cause::Policy)?;
        Ok(self)
    }
}
