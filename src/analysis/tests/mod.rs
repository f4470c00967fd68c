//! The audit: verdicts on random scenes, compared with what the runs go on to do.

mod audit;
mod draws;
mod long_run;
mod marked_roots;
mod rates;
