//! The numbers that the termination tests compare with.
//!
//! Most were chosen by experiment. After changing one, repeat the audit that `docs/methods.md` describes.

/// When the tests for divergence, stalls and cycles are made.
pub mod checkpoint {
    /// A shorter run shows no long-term behaviour.
    pub const FIRST: usize = 64;
    /// The gap to the next checkpoint is a quarter of the run until this iteration, and half of the run afterwards.
    pub const SPARSE_FROM: usize = 600;
    pub const LEAST_GAP: usize = 32;
}

/// How near a root must be. For a scene, lengths are scaled by the size of the problem's home square.
pub mod converged {
    /// A root within this distance, or within `TOLERANCES` times the tolerance, looks reached in a picture.
    pub const RADIUS: f64 = 0.01;
    pub const TOLERANCES: f64 = 100.0;
    /// No tolerance, however loose, makes a more distant root near.
    pub const LARGEST_RADIUS: f64 = 0.5;
    /// After a failed test, the radius is this many tolerances, as if L were in ordinary units.
    pub const STRICT_TOLERANCES: f64 = 10.0;
    /// Rounding could keep a run outside a smaller radius.
    pub const LEAST_RADIUS: f64 = 1e-9;
    /// A failed test is repeated once ‖F‖ has fallen by this factor.
    pub const RETEST_FALL: f64 = 2.0;
    /// F has faded only if ‖F‖ is at most this fraction of its largest value in the home square.
    pub const FADED: f64 = 1e-3;
    /// Beyond this ‖z‖, a zero of both F and ∇F is taken for underflow.
    pub const UNDERFLOW_DISTANCE: f64 = 1e30;
    /// The relative rounding error allowed for in L.
    pub const VALUE_ROUNDING: f64 = 1e-13;
}

/// The root test for a caller's own function.
pub mod secant {
    /// The radius after a failed test.
    pub const STRICT_RADIUS: f64 = 1e-4;
    /// The least radius as a fraction of ‖z‖, so that differences of F stay above rounding.
    pub const RELATIVE_RADIUS: f64 = 1e-6;
    /// The slope of F is measured over the last fall of ‖F‖ by this factor.
    pub const SLOPE_FALL: f64 = 10.0;
    /// A run has almost stopped if the last `SETTLING_FALL` of ‖F‖ took this fraction of its whole displacement.
    pub const SETTLED: f64 = 1e-3;
    pub const SETTLING_FALL: f64 = 1e3;
    /// This many tenfold falls of ‖F‖ are remembered, which covers `SETTLING_FALL`.
    pub const HISTORY: usize = 5;
    /// F is linear if repeating the step of the last `LINEAR_FALL` repeats the change in F to this relative error.
    pub const LINEAR: f64 = 0.1;
    pub const LINEAR_FALL: f64 = 100.0;
    /// F fades if ‖F‖ falls by this factor while ‖z‖ grows by `FADING_GROWTH`, and the estimated distance to a root
    /// does not shrink by the factor `NEARER`.
    pub const FADING_FALL: f64 = 1e4;
    pub const FADING_GROWTH: f64 = 1.001;
    pub const NEARER: f64 = 2.0;
    /// The response of F is measured over this fraction of the way back to the start.
    pub const STEP_BACK: f64 = 0.05;
    /// An entry of F does not respond if its change is at most this fraction of the change in F.
    pub const SLIGHT_RESPONSE: f64 = 1e-6;
}

/// The look-ahead of a run in the plane that has reached a place where F fades.
pub mod escaped {
    /// The look-ahead is as long as a run with the default limit.
    pub const MOST_STEPS: usize = 2000;
    /// It ends early after this many iterations in a row that move z by at most `IDLE_MOVE`·(1 + ‖z‖).
    pub const IDLE_STEPS: usize = 40;
    pub const IDLE_MOVE: f64 = 1e-5;
    /// If this many such iterations in a row raise ‖F‖ by the fraction `RISE`, the run is slowly coming back.
    pub const RISING_STEPS: usize = 10;
    pub const RISE: f64 = 1e-7;
}

/// Unbounded growth of the iterates.
pub mod diverged {
    /// An iterate is far out if ‖z‖ is more than this times 1 + ‖z₀‖.
    pub const FAR: f64 = 1e6;
    /// ‖z‖ must have grown at this many checkpoints in a row, which rules out a single long jump.
    pub const GROWING_CHECKPOINTS: usize = 3;
    /// At the last iteration, a run is followed further if ‖z‖ and ‖F‖ have both grown by this factor.
    pub const FINAL_GROWTH: f64 = 2.0;
    /// The look-ahead lasts at most this many times the run's length, so that `FINAL_GROWTH` can compound to `FAR`.
    pub const MOST_LAPS: usize = 32;
    /// The look-ahead ends when the greatest ‖z‖ grows by less than this factor in one length of the run.
    pub const GROWTH_PER_LAP: f64 = 1.2;
    /// The run has come back if ‖z‖ falls to this fraction of its value when the look-ahead began.
    pub const RETURNED: f64 = 0.01;
    /// A run that stops far out has stalled, and not diverged, if ‖F‖ has fallen to this fraction of ‖F(z₀)‖.
    pub const FADED_RESIDUAL: f64 = 1e-6;
    /// A steady drift has this many steps that agree to the relative error `EQUAL_STEPS`.
    pub const DRIFT_STEPS: usize = 32;
    pub const EQUAL_STEPS: f64 = 1e-6;
    /// Along the drift, F must be constant to this relative error, at distances that grow by `LINE_SPACING`.
    pub const CONSTANT_FIELD: f64 = 1e-3;
    pub const LINE_SPACING: f64 = 1.01;
}

/// An iterate that has stopped moving. Lengths are fractions of ‖z‖, or of 1 + ‖z‖ in the look-ahead.
pub mod stalled {
    /// The iterate must stay put for this many iterations, and `WINDOW_PER_VARIABLE` more for each variable.
    pub const WINDOW: usize = 36;
    pub const WINDOW_PER_VARIABLE: usize = 2;
    /// A shorter move is only rounding.
    pub const ROUNDING: f64 = 1e-14;
    /// A move this short is also a stall, if ‖F‖ is constant to the relative error `LEVEL_RESIDUAL`.
    pub const CREEP: f64 = 1e-6;
    pub const LEVEL_RESIDUAL: f64 = 1e-12;
    /// Steps that agree to this relative error are a steady drift, and not a stall.
    pub const EQUAL_STEPS: f64 = 0.01;
    /// The look-ahead's iterations times the number of variables, since larger problems have costlier steps.
    pub const LOOK_AHEAD_WORK: usize = 6000;
    /// A fall of ‖F‖ by this fraction disproves a stall, if the iterate has moved by more than `LEAST_MOVE`.
    pub const PROGRESS: f64 = 0.005;
    pub const LEAST_MOVE: f64 = 1e-8;
    /// A move this long disproves a stall, whatever ‖F‖ does.
    pub const LARGE_MOVE: f64 = 0.03;
    /// A local minimum of ‖F‖ is tested by this many steps of steepest descent, which lengthen on each success.
    pub const DESCENT_STEPS: usize = 100;
    pub const FIRST_DESCENT_STEP: f64 = 1e-3;
    pub const DESCENT_GROWTH: f64 = 1.5;
}

/// Recognising a closed orbit. Distances are fractions of the orbit's size.
pub mod orbit {
    /// A smaller drift in one turn counts as none.
    pub const CLOSED: f64 = 1e-9;
    /// An orbit that is smaller than this fraction of ‖z‖ is only rounding noise.
    pub const LEAST_SIZE: f64 = 1e-9;
    /// This many turns must agree, unless an interpolated turn closes to within `CLOSED`.
    pub const TURNS: usize = 4;
    /// Two measurements of a period agree to within this error.
    pub const SAME_PERIOD: f64 = 0.01;
    /// Some earlier ‖F‖ must be at most this factor above the recent values.
    pub const SAME_LEVEL: f64 = 1.001;
    /// The longest period that is sought by comparing the iterates themselves.
    pub const LONGEST_REPETITION: usize = 64;
    /// Interpolation uses this many iterates on each side.
    pub const STENCIL: usize = 8;
    /// If the interpolation's error is larger, the iterates follow no smooth curve.
    pub const RESOLVED: f64 = 1e-2;
    /// A turn may drift by this many times the interpolation's error, up to `LARGEST_DRIFT`.
    pub const ERRORS: f64 = 3.0;
    pub const LARGEST_DRIFT: f64 = 2e-6;
    /// A crossing of the section is a return only within this many step lengths of the recent iterate.
    pub const NEAR_CROSSING: f64 = 1.5;
    /// The secant method times a crossing to `SECANT_TOLERANCE` iterations, well below `CLOSED`, in this many steps.
    pub const SECANT_STEPS: usize = 8;
    pub const SECANT_TOLERANCE: f64 = 1e-11;
    /// A Birkhoff average needs this many iterates.
    pub const FEWEST_AVERAGED: usize = 32;
    /// Averages are computed only if the peak of ‖F‖ is steady to this relative error, which is cheap to test.
    pub const SAME_PEAK: f64 = 0.1;
    /// Averages over two stretches of a closed orbit agree to within this error.
    pub const SAME_AVERAGE: f64 = 100.0 * CLOSED;
    /// An orbit with corners is judged on this many turns, which must span `ROUGH_COVERAGE` of the samples.
    pub const ROUGH_TURNS: std::ops::RangeInclusive<usize> = 8..=1000;
    pub const ROUGH_COVERAGE: f64 = 0.7;
    /// These two replace `ERRORS` and `LARGEST_DRIFT` for an orbit with corners.
    pub const ROUGH_ERRORS: f64 = 10.0;
    pub const LARGEST_ROUGH_DRIFT: f64 = 0.02;
    /// Each return must come within this fraction of a period of its expected time.
    pub const ROUGH_TIMING: f64 = 0.2;
    /// An orbit with corners must keep its variance to this relative error.
    pub const SAME_VARIANCE: f64 = 1e-3;
    /// Successive changes of variance that agree to this relative error indicate a spiral.
    pub const STEADY_SPIRAL: f64 = 0.1;
}

/// The look-ahead on a closed orbit. The triangle is measured in units of the first perturbation.
pub mod cycle {
    /// The copies start this fraction of the orbit's size away: well above rounding, but where F is linear.
    pub const PERTURBATION: f64 = 1e-7;
    /// The first assessment comes after at least this many iterations.
    pub const FIRST_STEPS: f64 = 16.0;
    /// Copies on neighbouring orbits drift apart steadily, but only chaos takes them this far.
    pub const SEPARATED: f64 = 1e4;
    /// A smaller triangle has collapsed. It cannot shrink for ever, since the orbit curves between its corners.
    pub const COLLAPSED_IN_PLANE: f64 = 1e-3;
    /// With more variables, only a small part of the triangle may lie across a family of neutral orbits.
    pub const COLLAPSED_IN_GENERAL: f64 = 1e-6;
    /// The orbit also attracts if the triangle shrinks to this fraction between two assessments.
    pub const SHRINKING: f64 = 0.5;
    /// The look-ahead may end early only while the copies are this near, since chaos also flattens the triangle.
    pub const CLOSE: f64 = 30.0;
    /// An orbit is called neutral only after this many turns and `NEUTRAL_STEPS` iterations.
    pub const NEUTRAL_TURNS: f64 = 8.0;
    pub const NEUTRAL_STEPS: usize = 512;
    /// An orbit with a whole period up to this is a few separate points, and not a curve.
    pub const FEW_POINTS: f64 = 8.0;
    /// A short period that is further from a whole number is followed for longer, up to `MOST_SLIP_TURNS`.
    pub const LEAST_SLIP: f64 = 1e-6;
    pub const MOST_SLIP_TURNS: f64 = 4096.0;
}

/// Locating a root in the plane by Newton's method. Lengths are fractions of 1 + ‖z‖.
pub mod roots {
    /// A shorter step is lost in rounding.
    pub const SHORTEST_STEP: f64 = 1e-14;
    /// Where ‖∇F‖ is smaller, differences of F underflow.
    pub const UNDERFLOW: f64 = 1e-250;
    /// Over this distance, F departs from its linear model only by rounding.
    pub const NOISE_PROBE: f64 = 1e-11;
    /// A Newton step this short proves a simple root, if over the distance `LINEAR_PROBE` the linear model's error
    /// moves the root by at most the fraction `LINEAR_ERROR` of that distance.
    pub const SIMPLE_ROOT: f64 = 1e-10;
    pub const LINEAR_PROBE: f64 = 1e-8;
    pub const LINEAR_ERROR: f64 = 0.25;
    /// A step is accepted if the next one would be shorter by this factor.
    pub const CONTRACTION: f64 = 0.97;
    /// Fewer steps show no trend, and the most are enough at a root of high multiplicity.
    pub const TREND_STEPS: std::ops::Range<usize> = 8..60;
    /// Steps converge if the logarithm of their length falls by this much in each step. A rate down to `SLOW_RATE` is
    /// enough if the fraction `STEADY_RATE` of it is kept up.
    pub const FAST_RATE: f64 = 1.0 / 12.0;
    pub const SLOW_RATE: f64 = 0.01;
    pub const STEADY_RATE: f64 = 0.97;
    /// Steps lead one way if their displacement is this fraction of their total length.
    pub const STRAIGHT: f64 = 0.5;
    /// If the next step would be longer, a small ‖F‖ is a jump in F and not a root.
    pub const LONG_STEP: f64 = 0.05;
    /// Converging steps have reached a multiple root once ‖F‖ has fallen to this fraction.
    pub const VANISHED: f64 = 1e-15;
    /// Estimates of a root's multiplicity are capped here.
    pub const MOST_MULTIPLICITY: f64 = 100.0;
    /// Steepest descent gets this many iterates to reach a valley's floor, and `STEPS_ACROSS` to reach a line of roots.
    pub const VALLEY_STEPS: usize = 13;
    pub const STEPS_ACROSS: usize = 300;
    /// Steps head for a point if the cosine of the angle to it is more than this.
    pub const AIMED: f64 = 0.7;
    /// Rounding can make fewer steps seem to converge to a point.
    pub const RETURNING_STEPS: usize = 16;
    /// A root is on a line of roots if others lie at both these distances, each `DISTINCT` times its own uncertainty.
    pub const NEIGHBOURS: [f64; 2] = [0.02, 0.004];
    pub const DISTINCT: f64 = 200.0;
}
