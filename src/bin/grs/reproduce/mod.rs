//! `grs reproduce`: the paper's experiments. `plan` says what to run, `journal` runs it, `truth` and
//! `score` judge it, and `report`, `tables` and `errata` say what came of it.

mod errata;
mod journal;
mod plan;
mod report;
mod score;
mod sources;
mod tables;
mod truth;

use std::path::PathBuf;

use clap::Args;
use granular_sieve::catalog;
use serde::Serialize;

use self::journal::Journal;
use self::plan::{DIMENSIONS, Limits, Plan, QUICK, WAYS, Way};
use crate::{Exit, Failure, output, work};

#[derive(Args)]
pub struct Reproduce {
    /// The folder for results.json, tables.md, proven.tsv, and the journal from which a stopped run resumes
    #[arg(long, short, visible_alias = "out", value_name = "FOLDER", default_value = "results")]
    output: PathBuf,
    /// Run eight functions in up to three dimensions, which takes seconds
    #[arg(long, conflicts_with = "function")]
    quick: bool,
    /// Run only these functions
    #[arg(long, value_name = "ID,...", value_delimiter = ',')]
    function: Vec<String>,
    /// Run these ways again, though the journal has them
    #[arg(long, value_enum, value_name = "WAY,...", value_delimiter = ',')]
    rerun: Vec<Way>,
    /// For each run of Table 1 and the errata
    #[arg(long, value_name = "SECONDS", default_value_t = 10.0, value_parser = seconds)]
    time_limit: f64,
    /// In one level of the paper's method in two dimensions; 2/n as many in n [default: 20 million; 1 million if quick]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1000..=50_000_000))]
    max_boxes: Option<u32>,
    /// Print results.json, and not the tables
    #[arg(long)]
    json: bool,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|seconds: &f64| *seconds > 0.0 && seconds.is_finite())
        .ok_or("it must be a positive number")
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Results {
    /// The command and its limits, in a sentence or two.
    method: String,
    command: String,
    limits: Limits,
    tables: Vec<tables::Table>,
    bars: Vec<tables::Bar>,
    formulas: Vec<report::Row>,
    hardest: Vec<report::Row>,
    beyond: Vec<report::Row>,
    errata: Vec<errata::Erratum>,
}

impl Reproduce {
    pub fn run(self) -> Result<Exit, Failure> {
        let plan = self.plan()?;
        std::fs::create_dir_all(&self.output).map_err(|error| Failure::file(&self.output, &error))?;
        let journal = Journal::complete(&self.output.join("journal.jsonl"), &plan.jobs(), &self.rerun)?;
        let Some(journal) = journal else { return Ok(Exit::Interrupted) };
        let results = self.results(&plan, &journal);
        if work::is_interrupted() {
            eprintln!("Stopped while scoring. Run the command again to resume.");
            return Ok(Exit::Interrupted);
        }

        let tables: Vec<String> = results.tables.iter().map(tables::Table::markdown).collect();
        let markdown =
            format!("# Results of `{}`\n\n{}\n\n{}", results.command, results.method, tables.join("\n"));
        // A line to a row keeps the file's history readable.
        let json = output::json(&results).replace("},{", "},\n{") + "\n";
        let corrections = plan.catalog.iter().filter_map(|case| {
            let proven = errata::correction(case, journal.get(&plan.formula_job(case, Way::Certified)))?;
            Some(format!("{}\t{}\n", case.entry.id, output::rounded(proven, 7)))
        });
        output::write(&self.output.join("proven.tsv"), &corrections.collect::<String>())?;
        output::write(&self.output.join("tables.md"), &markdown)?;
        output::write(&self.output.join("results.json"), &json)?;
        output::print(if self.json { &json } else { &markdown })?;
        Ok(Exit::Done)
    }

    fn plan(&self) -> Result<Plan, Failure> {
        let chosen =
            self.function.iter().map(|id| Ok(catalog::find(id)?.id)).collect::<Result<Vec<_>, Failure>>()?;
        let ids = if self.quick { &QUICK[..] } else { &chosen };
        let limits = Limits {
            seconds: self.time_limit,
            hardest_seconds: 10.0,
            beyond_seconds: 60.0,
            paper_boxes: self.max_boxes.unwrap_or(if self.quick { 1_000_000 } else { 20_000_000 }) as usize,
        };
        Ok(Plan::new(limits, self.dimensions(), &|id| ids.is_empty() || ids.contains(&id)))
    }

    fn dimensions(&self) -> &'static [usize] {
        if self.quick { &DIMENSIONS[..2] } else { &DIMENSIONS }
    }

    fn results(&self, plan: &Plan, journal: &Journal) -> Results {
        let formulas =
            report::rows(&plan.formulas, journal, |case| WAYS.map(|way| plan.formula_job(case, way)).into());
        let hardest =
            report::rows(&plan.hardest, journal, |case| WAYS.map(|way| plan.hardest_job(case, way)).into());
        let beyond = report::rows(&plan.beyond, journal, |case| vec![plan.beyond_job(case)]);
        let (bars, errata) = (tables::bars(&formulas), errata::errata(plan, journal));
        let mut tables = tables::of_formulas(&formulas);
        tables.extend([
            tables::of_hardest(&hardest),
            tables::of_bars(&bars),
            tables::of_beyond(&beyond),
            tables::of_errata(&errata),
        ]);

        let Limits { seconds, hardest_seconds, beyond_seconds, paper_boxes } = plan.limits;
        let method = format!(
            "Scalable functions run at dimensions {:?}. Each run has one core and {seconds} s; one of the ten hardest has \
             {hardest_seconds} s, and one beyond the paper's reach {beyond_seconds} s. A level of the paper's method may have \
             {} million boxes in two dimensions, and 2/n as many in n. The runs took {:.1} minutes of one core in all, on {}.",
            self.dimensions(),
            paper_boxes as f64 / 1e6,
            journal.seconds(&plan.jobs()) / 60.0,
            processor(),
        )
        .replace(['[', ']'], "");
        Results {
            method,
            command: self.command(),
            limits: plan.limits,
            tables,
            bars,
            formulas,
            hardest,
            beyond,
            errata,
        }
    }

    /// With the flags that bear on the results.
    fn command(&self) -> String {
        let mut command = format!("grs reproduce --time-limit {}", self.time_limit);
        command.extend(self.max_boxes.map(|boxes| format!(" --max-boxes {boxes}")));
        command.extend(self.quick.then_some(" --quick"));
        command
            .extend((!self.function.is_empty()).then(|| format!(" --function {}", self.function.join(","))));
        command
    }
}

fn processor() -> String {
    let facts = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = facts.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    model.map_or(std::env::consts::ARCH, |(_, name)| name.trim()).into()
}
