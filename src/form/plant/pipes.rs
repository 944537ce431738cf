//! The reaches of pipe, and the ground along the main.

use crate::form::table::Series;
use crate::form::{Action, Context, Edit, Field, Grid, Group, Item};
use crate::hydraulics::catalogue::{Material, SERIES};
use crate::hydraulics::fittings::FittingKind;
use crate::report::Note;
use crate::station::plant::pipe::{self, Placed};
use crate::station::plant::{self, Age, Fitting, FrictionLaw, Plant, Reach, Role, profile as ground};
use crate::text;
use crate::text::{Phrase, Text, units};
use crate::working::NumberField;

/// A group for each reach, and the buttons that add one.
pub fn pipes(cx: &Context) -> Vec<Item> {
    let plant = &cx.station.plant;
    let reaches = || plant.reaches(cx.station.fluid);
    let removable = reaches().count() > 1;
    let mut items: Vec<Item> = reaches().map(|placed| reach(plant, placed, removable)).collect();
    if plant.pipes.iter().any(|reach| !plant.uses(reach.role)) {
        let kept = text!(
            "Bombas submersíveis não têm tubo de sucção. O que foi digitado fica fora do cálculo, e volta com a instalação em poço seco.",
            "Submersible pumps have no suction pipe. The one entered is left out of the calculation, and comes back with a dry well."
        );
        items.insert(0, Note::info(kept).into());
    }
    if plant.pipes.len() < plant::MAX_REACHES {
        let mut buttons = vec![add(&plant.pipes, Role::Branch), add(&plant.pipes, Role::Main)];
        if plant.uses(Role::Suction) {
            buttons.insert(0, add(&plant.pipes, Role::Suction));
        }
        items.push(Item::Actions(buttons));
    }
    if plant.measured_roughness_mm.is_some() {
        items.push(Field::number("plant.measured_roughness_mm", plant::MEASURED_ROUGHNESS).wide(true).into());
    }
    items
}

/// Adds a reach at its place in the order of flow. A pump's first pipework comes with the usual fittings.
fn add(pipes: &[Reach], role: Role) -> Action {
    use FittingKind::{Bell, Bend90, CheckValve, GateValve, Reducer, TeeSide};
    let (id, label, usual): (_, _, &[FittingKind]) = match role {
        Role::Suction => ("add-suction", Phrase::new("+ Sucção", "+ Suction"), &[Bell, Bend90, GateValve, Reducer]),
        Role::Branch => {
            ("add-branch", Phrase::new("+ Barrilete", "+ Pump's pipework"), &[Bend90, CheckValve, GateValve, TeeSide])
        }
        Role::Main => ("add-main", Phrase::new("+ Trecho de recalque", "+ Reach of main"), &[]),
    };
    let reach = match pipes.iter().rfind(|reach| reach.role == role) {
        Some(last) => Reach { length_m: None, fittings: Vec::new(), local_k: None, ..last.clone() },
        None => {
            let fittings = usual.iter().map(|kind| Fitting { kind: *kind, count: Some(1.0), k: None }).collect();
            Reach { role, series: "iron-k9".to_owned(), fittings, ..Reach::default() }
        }
    };
    let mut pipes = pipes.to_vec();
    pipes.insert(pipes.iter().take_while(|before| before.role as u8 <= role as u8).count(), reach);
    Action::new(id, label, vec![Edit::set("plant.pipes", pipes)])
}

fn reach(plant: &Plant, placed: Placed, removable: bool) -> Item {
    let own = ("", Phrase::new("Outro tubo, pelo diâmetro interno", "Another pipe, by its bore"));
    let series = SERIES.iter().map(|series| (series.id, series.name)).chain([own]);
    let series = Field::choice(placed.path("series"), Phrase::new("Tubo", "Pipe"), series).help(
        "Material e classe. O cálculo usa o diâmetro interno real.",
        "Material and class. The real bore is what is computed on.",
    );
    let size = match placed.reach.catalogue() {
        Some(series) => {
            let name = |size: crate::hydraulics::catalogue::Size| {
                let bore = units::MILLIMETRE.of(size.bore_mm);
                (
                    Some(size.nominal_mm),
                    text!("{0} (DI {1})", "{0} (bore {1})", series.size_name(size.nominal_mm), bore),
                )
            };
            let sizes = [(None, text!("Escolha…", "Choose…"))].into_iter().chain(series.sizes().map(name));
            Field::choice(placed.path("nominal_mm"), Phrase::new("Diâmetro", "Size"), sizes).help(
                "Diâmetro comercial e, entre parênteses, o interno.",
                "The commercial size, with its bore in brackets.",
            )
        }
        None => Field::number(placed.path("bore_mm"), pipe::BORE),
    };
    let id = format!("pipe-{}", placed.row);
    let items = vec![
        series.into(),
        size.into(),
        Item::number(placed.path("length_m"), pipe::LENGTH),
        coefficient(placed, Age::Aged),
        Group::new(
            &format!("{id}-fittings"),
            text!("Peças e conexões (ΣK = {0})", "Fittings (ΣK = {0})", placed.local_k().quantity()),
            fittings(placed),
        )
        .folded()
        .into(),
        Group::new(
            &format!("{id}-more"),
            Phrase::new("Atrito e resistência", "Friction and strength"),
            details(plant, placed),
        )
        .folded()
        .into(),
    ];
    let group = Group::new(&id, placed.name(), items);
    let remove = Action::new(
        &format!("remove-{id}"),
        Phrase::new("Remover o trecho", "Remove the reach"),
        vec![Edit::remove("plant.pipes", placed.row)],
    );
    if removable { group.removable(remove) } else { group }.into()
}

fn coefficient(placed: Placed, age: Age) -> Item {
    let (field, key, _) = placed.coefficient_field(age);
    Item::number(placed.path(key), field)
}

fn fittings(placed: Placed) -> Vec<Item> {
    let kinds = FittingKind::ALL.iter().map(|kind| (kind, kind.name()));
    let columns = vec![
        Field::choice("kind", Phrase::new("Peça", "Fitting"), kinds).help(
            "Cada tipo traz seu coeficiente K de perda localizada.",
            "Each kind brings its coefficient K of local loss.",
        ),
        Field::number("count", pipe::FITTING_COUNT).label(Phrase::new("Qtd.", "No.")),
        Field::number("k", pipe::FITTING_K).label(Phrase::new("K próprio", "Own K")),
    ];
    let used = placed.fittings().iter().map(|(_, _, k)| Text::of(k.quantity())).collect();
    let grid = Grid::new(placed.path("fittings"), Text::default(), columns).computed(Phrase::same("K"), used).help(
        "As peças no caminho da água de uma bomba. K segundo Azevedo Netto, ou o seu.",
        "The fittings in the path of one pump's water. K after Azevedo Netto, or your own.",
    );
    vec![grid.into(), Item::number(placed.path("local_k"), NumberField { default: None, ..pipe::LOCAL_K })]
}

fn details(plant: &Plant, placed: Placed) -> Vec<Item> {
    let roles = [
        (Role::Suction, Phrase::new("Sucção de cada bomba", "Each pump's suction")),
        (Role::Branch, Phrase::new("Barrilete de cada bomba", "Each pump's own discharge")),
        (Role::Main, Phrase::new("Recalque comum", "Shared main")),
    ];
    let roles = roles.into_iter().filter(|(role, _)| plant.uses(*role));
    let laws = [
        (FrictionLaw::HazenWilliams, Phrase::same("Hazen-Williams")),
        (FrictionLaw::Darcy, Phrase::same("Darcy-Weisbach (Colebrook)")),
    ];
    let mut items: Vec<Item> = vec![
        Field::choice(placed.path("role"), Phrase::new("Posição", "Position"), roles)
            .help(
                "Sucção e barrilete levam a vazão de uma bomba; o recalque, a de todas.",
                "A pump's own pipes carry its flow; the main carries that of all.",
            )
            .into(),
        Field::choice(placed.path("law"), Phrase::new("Fórmula de atrito", "Friction formula"), laws)
            .help(
                "Hazen-Williams vale para diâmetros a partir de 50 mm; Darcy-Weisbach, para qualquer um.",
                "Hazen-Williams holds for bores from 50 mm; Darcy-Weisbach for any.",
            )
            .into(),
    ];
    if placed.reach.catalogue().is_none() {
        let materials = Material::ALL.map(|material| (material, material.properties().name));
        let material = Field::choice(placed.path("material"), Phrase::same("Material"), materials).help(
            "Dá os valores iniciais de rugosidade e de módulo.",
            "It gives the starting values of roughness and modulus.",
        );
        items.extend([material.into(), Item::number(placed.path("wall_mm"), pipe::WALL)]);
    }
    items.extend([
        coefficient(placed, Age::New),
        Item::number(placed.path("pressure_class_m"), placed.pressure_class_field()),
        Item::number(placed.path("modulus_gpa"), placed.modulus_field()),
        Item::number(placed.path("wave_speed_m_s"), pipe::WAVE_SPEED),
    ]);
    items
}

/// The ground along the main.
pub fn profile() -> Vec<Item> {
    let grid = Series::Profile.grid("plant.profile", Text::default()).help(
        "Cole duas colunas da planilha: distância acumulada (ou estaca) e cota, da elevatória à descarga.",
        "Paste two columns from a spreadsheet: running distance (or stake) and level, from the station to the outlet.",
    );
    vec![grid.into(), Item::number("plant.cover_m", ground::COVER)]
}
