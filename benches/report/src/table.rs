//! Reads figures back from the Markdown tables that the benchmarks print, and writes new tables.

use std::io;

/// The rows of a table, with the header first. A row's first cell is its name.
pub struct Table<'t>(Vec<Vec<&'t str>>);

impl<'t> Table<'t> {
    /// The table with this index among those in `text`.
    pub fn nth(text: &'t str, index: usize) -> io::Result<Self> {
        let mut tables = text.split("\n\n").map(str::trim).filter(|it| it.starts_with('|'));
        let table = tables.nth(index).ok_or_else(|| io::Error::other("a table is missing"))?;
        let rows = table.lines().filter(|line| !line.starts_with("|---"));
        Ok(Self(rows.map(|line| line.split('|').skip(1).map(str::trim).collect()).collect()))
    }

    /// The first number of each cell in these `columns`, in the rows whose name `is_wanted`.
    pub fn figures(
        &self,
        is_wanted: impl Fn(&str) -> bool,
        columns: &[&str],
    ) -> io::Result<Vec<f64>> {
        let mut figures = Vec::new();
        for column in columns {
            let index = self.0[0].iter().position(|it| it == column);
            let index = index.ok_or_else(|| io::Error::other(format!("no column {column}")))?;
            let rows = self.0[1..].iter().filter(|row| is_wanted(row[0]));
            figures
                .extend(rows.filter_map(|row| row[index].split(' ').next()?.parse::<f64>().ok()));
        }
        if figures.is_empty() {
            return Err(io::Error::other(format!("no figures under {}", columns.join(", "))));
        }
        Ok(figures)
    }
}

/// The least and the greatest of `figures`.
pub fn extremes(figures: &[f64]) -> [f64; 2] {
    [f64::min, f64::max].map(|pick| figures.iter().copied().fold(f64::NAN, pick))
}

/// One line of a table.
pub fn line(name: &str, cells: impl IntoIterator<Item = String>) -> String {
    format!("| {name} | {} |\n", Vec::from_iter(cells).join(" | "))
}

#[test]
fn figures_are_picked_by_row_and_column() -> io::Result<()> {
    let text =
        "Prose.\n\n| | a | b |\n|---|--:|--:|\n| x | 1.5 (9) |  |\n| y | 2 | 3 |\n| z | 4 | 5 |";
    let table = Table::nth(text, 0)?;
    assert_eq!(table.figures(|row| row != "z", &["a", "b"])?, [1.5, 2.0, 3.0]);
    assert!(table.figures(|row| row == "x", &["b"]).is_err());
    assert!(Table::nth(text, 1).is_err());
    Ok(())
}
