//! Long work, away from the page's thread. A message is an array: a header in postcard, which unlike
//! JSON carries a chart's gaps, then lists of named byte arrays.

mod client;
pub mod server;

pub use client::{Activity, activity, cancel, is_cancelled, run, run_with};

use elevatoria::export::Order;
use elevatoria::form::table::{Offer, Target};
use elevatoria::project::{Changes, Edit, Shown, View};
use elevatoria::report::Page;
use elevatoria::tables::Choices;
use elevatoria::text::{Locale, Text};
use elevatoria::working::Known;
use js_sys::{Array, Uint8Array};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::{JsCast, JsValue};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Job {
    /// Writes a file, with the pictures sent with it.
    Export(Order),
    Page(View),
    /// The report of a view, or of the whole station; or just one section of the view's page.
    Report {
        view: Option<View>,
        section: Option<String>,
        locale: Locale,
        today_ms: i64,
    },
    /// The open station beside the one of this id.
    Compare(u32),
    /// Gives the files sent with it to the drop zone of this id. Those to keep come back.
    Take(View, String),
    /// Reads the table sent with it.
    Table(Target, Choices, Locale),
    /// The sample files of a drop zone.
    Sample(View, String),
}

#[derive(Debug, Serialize, Deserialize)]
pub enum Answer {
    Page(Box<Page>),
    Html(String),
    Taken(Vec<Edit>, Option<Text>),
    Table(Box<Offer>),
    /// Nothing but the files that come with it.
    Files,
}

/// Named bytes, which stay in JavaScript's memory until they are needed.
pub type Parcel = Vec<(String, Uint8Array)>;

#[derive(Serialize, Deserialize)]
struct Request {
    /// What has changed since the last request, if anything has.
    changes: Option<Changes>,
    /// The ids of files that the project names no longer.
    forgotten: Vec<String>,
    open: u32,
    shown: Shown,
    job: Job,
}

#[derive(Serialize, Deserialize)]
enum Reply {
    Progress(f64),
    Done(Known<Answer>),
    Panicked(String),
}

/// The message, and the buffers that move with it instead of being copied.
fn pack(header: &impl Serialize, parcels: &[&Parcel]) -> (Array, Array) {
    let header = Uint8Array::from(postcard::to_allocvec(header).unwrap_or_default().as_slice());
    let (message, moved) = (Array::of1(&header), Array::new());
    for parcel in parcels {
        message.push(&parcel.iter().map(|(name, bytes)| Array::of2(&name.into(), bytes)).collect::<Array>());
        for (_, bytes) in *parcel {
            moved.push(&bytes.buffer());
        }
    }
    (message, moved)
}

fn unpack<T: DeserializeOwned, const N: usize>(message: &JsValue) -> Option<(T, [Parcel; N])> {
    let message: &Array = message.dyn_ref()?;
    let header = postcard::from_bytes(&message.get(0).dyn_into::<Uint8Array>().ok()?.to_vec()).ok()?;
    let entry = |entry: JsValue| {
        let entry: Array = entry.unchecked_into();
        (entry.get(0).as_string().unwrap_or_default(), entry.get(1).unchecked_into())
    };
    let parcel =
        |index: usize| message.get(index as u32 + 1).dyn_ref::<Array>().map(|list| list.iter().map(entry).collect());
    Some((header, std::array::from_fn(|index| parcel(index).unwrap_or_default())))
}
