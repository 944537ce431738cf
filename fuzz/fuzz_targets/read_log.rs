//! No bytes may panic or hang the reader, and what it accepts must be finite and in order.
#![no_main]

use elevatoria_fuzz::logs::{self, Corrections, File};
use elevatoria_fuzz::tables::{self, Choices, Meaning, Schema, names};
use elevatoria_fuzz::text::{Locale, Phrase, units};
use elevatoria_fuzz::working::NumberField;
use std::io::{Cursor, Write};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A zip's checksums would stop nearly every mutation, so a workbook's XML is packed here.
    let packed = match bytes {
        [b'X', sheet @ ..] => {
            Some(repack(include_bytes!("../../tests/logs/files/week.xlsx"), "xl/worksheets/sheet1.xml", sheet))
        }
        [b'O', content @ ..] => Some(repack(include_bytes!("../../tests/logs/files/week.ods"), "content.xml", content)),
        _ => None,
    };
    let bytes = packed.as_deref().unwrap_or(bytes);
    let _ = tables::read(File { name: "f", bytes }, &any_table(), &Choices::default());
    // A form feed parts two files of one record.
    let is_text = !matches!(bytes, [b'P' | 0xd0 | 0x1f, ..]);
    let files: Vec<_> =
        bytes.splitn(2, |&byte| is_text && byte == 0x0c).map(|bytes| File { name: "f", bytes }).collect();
    for channel in logs::read(&files, &Corrections::default(), &|_| {}).iter().flat_map(|log| &log.channels) {
        assert!(channel.count() > 0 && channel.readings().count() == channel.count());
        assert!(channel.readings().all(|(_, value)| value.is_finite()));
        assert!(channel.readings().is_sorted_by_key(|(time, _)| time));
    }
});

fn any_table() -> Schema {
    let meaning =
        |key, unit| Meaning::number(key, NumberField::new(Phrase::same("x"), unit, 0.0, 1e6), names::of_key(key));
    let meanings =
        vec![meaning("flow_l_s", units::FLOW), meaning("head_m", units::HEAD), meaning("efficiency", units::FRACTION)];
    Schema { order: vec![0, 1, 2], falls: true, ..Schema::new(meanings, 200, Locale::PT) }
}

/// The workbook with `content` in place of its entry `name`.
fn repack(workbook: &[u8], name: &str, content: &[u8]) -> Vec<u8> {
    let mut old = zip::ZipArchive::new(Cursor::new(workbook)).unwrap();
    let mut new = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for index in (0..old.len()).filter(|&index| Some(index) != old.index_for_name(name)).collect::<Vec<_>>() {
        new.raw_copy_file(old.by_index_raw(index).unwrap()).unwrap();
    }
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    new.start_file(name, stored).unwrap();
    new.write_all(content).unwrap();
    new.finish().unwrap().into_inner()
}
