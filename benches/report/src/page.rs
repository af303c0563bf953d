//! A Markdown page with generated blocks, each between `<!-- begin NAME -->` and `<!-- end -->`.

use std::io;
use std::ops::Range;

const END: &str = "<!-- end -->";

pub struct Page(String);

impl Page {
    pub fn new(text: String) -> Self {
        Self(text)
    }

    pub fn text(&self) -> &str {
        &self.0
    }

    pub fn block(&self, name: &str) -> io::Result<&str> {
        Ok(self.0[self.find(name)?].trim())
    }

    pub fn replace(&mut self, name: &str, block: &str) -> io::Result<()> {
        // Without the empty lines, Markdown would take a table for a part of the comment.
        self.0.replace_range(self.find(name)?, &format!("\n\n{}\n\n", block.trim()));
        Ok(())
    }

    fn find(&self, name: &str) -> io::Result<Range<usize>> {
        let begin = format!("<!-- begin {name} -->");
        let start = self.0.find(&begin).map(|at| at + begin.len());
        let range = start.and_then(|start| Some(start..start + self.0[start..].find(END)?));
        range.ok_or_else(|| io::Error::other(format!("the page has no {begin} … {END}")))
    }
}

#[test]
fn only_the_named_block_is_replaced() -> io::Result<()> {
    let mut page = Page::new("<!-- begin a -->1<!-- end -->, <!-- begin b -->2<!-- end -->".into());
    page.replace("a", "3\n")?;
    assert_eq!(page.text(), "<!-- begin a -->\n\n3\n\n<!-- end -->, <!-- begin b -->2<!-- end -->");
    assert!(page.replace("c", "4").is_err());
    Ok(())
}
