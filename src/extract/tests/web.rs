//! Web pages and fragments of them.

use super::lines;

#[test]
fn lists_are_numbered_as_a_browser_would() {
    let page =
        "<ol start=3 type=a><li><p>x<li value=9>y<ol type=I><li>z</ol><li></ol><ul><li>w</ul>";
    assert_eq!(lines("text", page), ["c. x", "i. y", "I. z", "j.", "• w"]);
}

#[test]
fn a_page_gives_what_its_reader_sees() {
    let page = "<html><head><title>no</title><style>.c1{vertical-align:super}</style></head>
        <h2>A</h2><p>2<sup>n+1</sup><del>9</del>&nbsp;&times;\n 3<span class=c1>2</span><br><img src=x>
        <pre>a\nb</pre><script>no</script><p>A1.<input value='2 3 +'>
        <table><tr><td>B1<td><td><textarea>5\n6</textarea></table>
        <p><math><mn>3</mn><mfrac><mn>1</mn><mn>2</mn></mfrac></math>";
    let expected =
        ["# A", "2^(n+1) × 3^2", "\u{FFFC}", "a", "b", "A1. 2 3 +", "B1\t\t5\u{1F}6", "3 1/2"];
    assert_eq!(lines("a.txt", page), expected);
}

#[test]
fn a_page_names_its_code_page() {
    assert_eq!(lines("a.html", b"<meta charset=iso-8859-7><p>\xE1 \xE2 +"), ["α β +"]);
}

#[test]
fn typed_lines_stay_lines() {
    assert_eq!(lines("a.html", "2 3 +\n4 5 *"), ["2 3 +", "4 5 *"]);
    assert_eq!(lines("a.html", "<p>A1. 2\n3 +\nA2. 4</p>"), ["A1. 2 3 +", "A2. 4"]);
}
