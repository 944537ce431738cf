//! The screen of the project itself: its heading, its stations, the ways to share it, and the other
//! projects in this browser.

mod logo;
pub mod sharing;
mod stations;
mod stored;

use super::form;
use super::state::t;
use elevatoria::form::identity;
use leptos::prelude::*;

pub fn screen() -> AnyView {
    view! {
        <div class="column project">
            <h1 class="unseen">{t("Projetos", "Projects")}</h1>
            <div>
                <section><h2>{t("Estações deste projeto", "This project's stations")}</h2> {stations::stations()}</section>
                <section>
                    <h2>{t("Identificação nos relatórios", "Heading of the reports")}</h2>
                    {form::items(identity::heading)} {logo::logo()} {form::hint_bar()}
                </section>
            </div>
            <div>
                <section><h2>{t("Projetos neste navegador", "Projects in this browser")}</h2> {stored::projects()}</section>
                <section><h2>{t("Guardar e enviar", "Keep and send")}</h2> {sharing::sharing()}</section>
            </div>
        </div>
    }
    .into_any()
}
