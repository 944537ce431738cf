//! Paths into JSON, such as `plant.pipes[1].bore_mm`: how fields, problems and edits name an input.

use serde_json::{Map, Value};

/// No list of inputs is longer, so a wrong index cannot exhaust the memory.
pub const MAX_ROWS: usize = 20_000;

enum Segment<'a> {
    Key(&'a str),
    Index(usize),
}

fn segments(path: &str) -> impl Iterator<Item = Segment<'_>> {
    path.split(['.', '[']).filter(|part| !part.is_empty()).map(|part| {
        part.strip_suffix(']').and_then(|index| index.parse().ok()).map_or(Segment::Key(part), Segment::Index)
    })
}

/// The value at `path`; null where there is none.
pub fn get<'a>(root: &'a Value, path: &str) -> &'a Value {
    segments(path).fold(root, |value, segment| match segment {
        Segment::Key(key) => &value[key],
        Segment::Index(index) => &value[index],
    })
}

/// The place at `path`, made where it is missing. `None` if the path runs into a value of another kind.
pub fn slot<'a>(root: &'a mut Value, path: &str) -> Option<&'a mut Value> {
    let mut rest = segments(path).peekable();
    let mut value = root;
    while let Some(segment) = rest.next() {
        value = match segment {
            Segment::Key(key) => {
                if value.is_null() {
                    *value = Value::Object(Map::new());
                }
                value.as_object_mut()?.entry(key).or_insert(Value::Null)
            }
            Segment::Index(index) => {
                let rows = list(value).filter(|_| index < MAX_ROWS)?;
                let blank = match rest.peek() {
                    Some(Segment::Key(_)) => Value::Object(Map::new()),
                    Some(Segment::Index(_)) => Value::Array(Vec::new()),
                    None => Value::Null,
                };
                if rows.len() <= index {
                    rows.resize(index + 1, blank);
                }
                &mut rows[index]
            }
        };
    }
    Some(value)
}

/// `value` as a list; null becomes an empty one.
pub fn list(value: &mut Value) -> Option<&mut Vec<Value>> {
    if value.is_null() {
        *value = Value::Array(Vec::new());
    }
    value.as_array_mut()
}

/// The row of the list at `list` in which `path` lies.
pub fn row_in(list: &str, path: &str) -> Option<usize> {
    path.strip_prefix(list)?.strip_prefix('[')?.split_once(']')?.0.parse().ok()
}

/// The path of `key` in row `index` of the list at `path`; of the row itself if `key` is empty.
pub fn cell(path: &str, index: usize, key: &str) -> String {
    if key.is_empty() { format!("{path}[{index}]") } else { format!("{path}[{index}].{key}") }
}
