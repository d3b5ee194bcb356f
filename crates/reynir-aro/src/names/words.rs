//! The words that ARO's runtime gives a meaning. It ignores their letter case.

/// Words with a space between each two.
#[derive(Clone, Copy)]
pub(super) struct Words(&'static str);

impl Words {
    pub(super) fn iter(self) -> impl Iterator<Item = &'static str> {
        self.0.split(' ')
    }

    pub(super) fn has(self, word: &str) -> bool {
        self.iter().any(|it| it.eq_ignore_ascii_case(word))
    }
}

/// Verbs whose result is a use or a label, and declares nothing.
pub(super) const READING_VERBS: Words = Words(
    "Log Return Store Emit Send Write Throw Respond Output Save Persist Print Debug Notify Alert \
     Signal Broadcast Render Repaint Patch Export Expose Share Then Assert",
);

/// Verbs whose result says what they act on, unless it is a variable already.
pub(super) const SELECTING_VERBS: Words = Words(
    "Update Modify Change Accept Clear Show Configure Start Stop Listen Keepalive Wait Close Schedule",
);

/// Verbs that take a result with no qualifier for the name of an operation.
pub(super) const COMPUTING_VERBS: Words =
    Words("Compute Calculate Derive Validate Verify Check Transform Convert Sort Order Arrange");

pub(super) const OTHER_VERBS: Words = Words(
    "Aggregate Append Ask Await Block Build Call Checkout Choose Clone Combine Commit Compare \
     Connect Construct Copy Create Delay Delete Destroy Disconnect Dispatch Embed Exec Execute \
     Exists Extract Fail Fetch Filter Find Get Given Group Include Insert Invoke Join List Load Make \
     Map Merge Move Parse Pause Probe Prompt Publish Pull Push Raise Read Receive Reduce Remove \
     Rename Request Require Retrieve Run Select Set Sleep Split Stage Stat Stream Subscribe Tag \
     Terminate Touch When",
);

pub(super) const STORING_VERBS: Words = Words("Store Save Persist");

pub(super) const OPERATIONS: Words = Words(
    "hash length count uppercase lowercase identity date format distance intersect difference union \
     required exists nonempty email numeric string int integer double float bool boolean json \
     ascending descending trim clip take markdown",
);

pub(super) const BUILT_INS: Words = Words(
    "request incoming-request context session pathParameters queryParameters headers console \
     application event shutdown port host directory file events contract template repository \
     terminal env git parameter input path",
);

/// Objects whose qualifier is a variable, if there is one of that name.
pub(super) const PLACES: Words = Words("file directory path destination url command");

/// Events that the runtime raises itself.
pub(super) const BUILT_IN_EVENTS: Words = Words("NotificationSent StateTransition KeyPress");

pub(super) fn is_repository(name: &str) -> bool {
    name.ends_with("-repository")
}
