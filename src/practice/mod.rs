//! Practice on fresh questions, for the terminal and the page alike.
