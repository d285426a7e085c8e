"""Every number that steers `sliding`, with its reason. Lengths are in widths of the PSF.

A gain is twice a log-likelihood ratio, so it counts like χ².
"""

# --- Tables of the PSF
NODES = 48  # a width: cubic pieces then err by under 1e-7
ROUNDING = 1e-7  # the least noise, as a share of the largest sample, since tables err by that
FAINTEST = 0.02  # in deviations of the noise: the PSF ends where the brightest source is this low
FAINTEST_SHARES = (1e-11, 1e-3)  # but never earlier or later than at these shares of its peak
MOST_TOUCHED = 12_000  # samples that a source may touch before oversampled data are binned
WIDEST_BIN = 0.8  # costs under 3% of the precision
# Local fits see a PSF that fades out between these radii, by dimensions. Wings follow each round.
CORE = {1: (25.0, 40.0), 2: (3.5, 5.0)}
DEEP_CORE = (2.3, 3.2)  # the same in 3D, in sizes of a spot over all depths, which are wider
LEAST_TERM = (10.0, 3e-4)  # of an inexact PSF: so many times its faintest share, and at least this
# As the depth changes, a spot's image turns like a vector. These are angles of that turn.
LAYER_ANGLE = 0.06  # from one layer to the next: cubic pieces then err by less than LAYER_ERROR
START_ANGLE = 0.45  # between the depths that a search tries: a source midway loses 5% of its gain
LAYER_ERROR = 1e-3  # the least share of a spot that is dropped: a tenth of a bright one's noise
TEMPLATE_ERROR = 0.2  # the share of a spot that the scan may drop, which loses 4% of the gain

# --- A local fit
NEIGHBOURHOOD = 4.5  # two sources further apart share under 1% of their information
MOST_NEIGHBOURS = 10  # the cost grows with the square of their number
CENTRAL = 3.0  # a source this near the centre had its own neighbours in the fit
SLACK = 0.7  # how far the window reaches beyond the sources' light, so that they can move
MOST_STEPS = 40  # a fit takes about five
FIRST_DAMPING = 1e-4  # nearly a Gauss–Newton step, since the starts are good
LONGEST_STEP = 1.0  # of a position. Beyond it, the PSF is far from linear
LONGEST_SHAPE_STEP = 0.2  # the same, for a shape
MOST_SHRINKING = 0.9  # the share of a positive amplitude that one step may take
HOPELESS = 5.0  # a move is given up if this many times the promised gain would not suffice
# A further source adds nearly linear terms to its neighbours, so its first step foretells its gain.
# It is given up if so many times the promise would not bring this share of the threshold.
FORETOLD = (1.05, 0.5)
PRECISION = 0.02  # a step that promises less gain ends a fit
TEST_PRECISION = 0.1  # the same where a gain is only compared with a threshold
FINAL_PRECISION = 1e-4  # the same at the end: a hundredth of a standard error
# The least and the most of the log widths, the skew and the halo. Beyond them a spot is no spot.
SHAPE_LIMITS = ((-0.7, -0.7, -0.6, -0.3), (1.3, 1.3, 0.6, 0.8))
OUTSIDE = 1.5  # a real source may light the frame from this far beyond its edge
MOST_OUTSIDE = 0.25  # one that is further out, or by more than its standard error, is not listed
ALL_TOGETHER = 1e6  # samples × sources², up to which the long tails of Fourier data tie all sources
MOST_TOGETHER = 64  # sources in such a fit

# --- Moves
CLOSE = 2.5  # a source this near another is a split of it, and not a find in empty space
CONCENTRIC = 0.4  # two sources this close, each of its own width, are one source's core and halo
HALF_SPLIT = 0.35  # how far each half of a split starts from the middle
SPLIT_WINDOW = 3.0  # the residual within this distance gives a split its direction
WORTH_A_TRY = 0.6  # of the threshold: a peak of the scan gains the rest when it is refined
HYSTERESIS = 0.95  # a source stays at this share of its threshold, so that moves do not cycle
CLEARLY_NEEDED = 4.0  # a source with this many times its threshold in Wald's test is left alone
WAKING_GAIN = 1.0  # a refinement that gains more has changed enough to try the other moves again
LEAST_SEEN = 1e-4  # the share of a new source's energy that must fall on unmasked samples
SCAN_REACH = 6.0  # the scan's filter ends here, as any PSF's square has
SCAN_FAINTEST = 0.005  # or at this share of its peak, where it has all but 1% of its sum

# --- Thresholds
LONE_SHARE = 0.5  # of `false_alarms`, since an estimated noise level makes the tails heavier
LEAST_SPLIT_SHARE = 0.005  # of `false_alarms`: in a sparse field, a split spoils a good position
CROWD_SPLIT_SHARE = 0.5  # of `false_alarms`, where every source has a close neighbour
LEAST_POPULATION = 20  # sources that tell what brightness is usual
STANDING_OUT = 5.0  # median deviations from the usual brightness, from which a source may be two
ALIKE = 0.5  # the most that the median deviation is of the median, if any brightness is usual
LEAST_HALF = 0.2  # the share of such a pair that each has, if it is two usual sources
UNRESOLVED = 0.8  # two usual emitters this close are mostly taken for one
LEAST_BRIGHT_SHARE = 0.1  # however few stand out, they get the rate of this many
MOST_DOUBLES = 0.9  # of those that stand out; the others may be single, whatever the crowd
LEAST_SNR = 3.0  # in Gaussian noise, every source that passes its test has more

# --- Rounds
MOST_ROUNDS = 40
LEARNING_ROUNDS = 12  # after them the noise and the weights are held, so that the moves can end
DESCENT = 30.0  # each round takes sources down to this many times less gain than the last
# In a large field, this share of the sources is always on a threshold's edge, and their number may
# change by the second.
RESTLESS = (0.02, 0.002)
SAME_MISFIT = 2.0  # a round that changes the misfit by less, at the same count, changed nothing
NOISE_MOVED = 0.05  # the mean change of the log variances from which all moves are tried again
BACKGROUND_MOVED = 0.05  # the same for the background, in deviations of the noise
WEIGHT_MOVED = 3.0  # the same for the factor by which any sample's weight has risen
MOST_ALTERNATIONS = 8  # between the background and the sources, in one round
SETTLED = (2.0, 0.03)  # the gain, in all and for each source, under which they have settled
MOST_POLISHES = 12
POLISHED = 0.05  # a source that gains more has unsettled its neighbours
TRIES_AT_ONCE = 1000  # between two looks at the clock: a few tenths of a second
FORCED_CANDIDATES = 20  # peaks of the scan that are tried where a given count needs another source

# --- The background
FINEST_KNOTS = 8.0  # a finer spline would compete with the sources
KNOT_RATIO = 1.6  # from one spacing of the knots to the next
COEFFICIENT_PRICE = 4.0  # the gain that each coefficient of the background must bring
CROWDED_PRICE = 30.0  # times that where sources cover the frame, since they flatter a supple fit
CLIP = 5.0  # deviations at which residuals are cut, so that missing sources lift no background
FIRST_CLIP = 4.0  # the same for the first guess
FIRST_ROUNDS = 10  # of clipping and fitting for it
MEDIAN_RADIUS = 3.5  # a running median over this disc keeps edges, and under a third of a spot
MEDIAN_SAMPLES = 6  # along that radius; more only cost time
STEEP = 0.3  # deviations of the noise a width, from which a slope is followed as an edge
ALONG_EDGE = 4.5  # how far to each side an edge is followed
EDGE_ERROR = 0.15  # how far a curved edge may still be misplaced

# --- The noise
SIGNIFICANT_GAIN = 5.0  # about three standard errors, in the units of `noise.fitted_law`
OUTLIER = 25.0  # variances at which a squared residual is cut
MOST_NOISE_SAMPLES = 10_000  # they give the level to 3%
NOISE_BLOCK = 100  # samples a side of a block whose noise is measured by itself; 10 times on a line
UNEVEN_NOISE = 1.25  # a block's variance is believed as far as it is off by more than this factor
CORRELATED = 0.2  # of neighbouring residuals. Faint sources alone leave about 0.1
SYMMETRIC = 1.15  # the most that the bumps of noise are higher than its dips are deep, by chance
MOST_EXCESS_ROUNDS = 3  # in a sparse field it settles in two; in a crowd it is no excess
SAME_EXCESS = 0.15  # a change of its logarithm that is not worth another search

# --- The PSF's own error
# On a line and in an image. Beyond these radii the error falls as a wing does: as r⁻² and as r⁻³.
ERROR_CORES = (4.0, 3.0)
NEARLY_ALL = 0.9  # a source that mends this share of what is left is real, whatever the PSF's error
LEAST_ERROR = 0.05  # of a sample's variance. A smaller error is not drawn
OWN_SAMPLES = 0.02  # a sample is a source's own from this share of its peak
ERROR_MARGIN = 3.0  # times the lower quartile of their errors; the upper half hides neighbours
LEARNT_ERROR = 0.01  # the least that a PSF is allowed, since it was itself learnt from noisy data
MOST_HIDDEN = 1.5  # times the data's height, or their range under a mask: the most a spot counts
FLEXIBLE_ERROR = 0.12  # the least for a flexible PSF, whose modes miss half that of a real line
MOST_ERROR_ROUNDS = 3  # of measuring the error and learning again
SAME_ERROR = 0.7  # it has settled if it keeps this share
BLEND = 0.2  # a source whose log width is this far above the usual is a blend, and is not excused

# --- What the frames of a movie share
HAZY = (0.05, 0.75)  # between these shares of frames with a curved background, it comes and goes
USUAL_ROUNDS = 8  # a frame that has not settled by then fits its own noise and background
SPARSE = 0.1  # frames share their noise if sources cover less than this share of them
USUAL_NOISE = 0.05  # the share, beyond chance, by which a frame's χ² may be off
CLUTTER_CLIP = 1.5  # deviations at which the data are cut, to see the background among the sources
# A frame has a background of its own from so many times the median clutter, and this much more.
# Half a deviation of the noise gives no false sources.
MOST_CLUTTER = (2.0, 0.5**2)

# --- Learning the instrument
PROBE_SIDE = {1: 3000, 2: 110}  # of a piece of a frame that is learnt from, by dimensions
ENOUGH_SOURCES = 400  # they give a shape's spread to 4%
PROBES = (4, 100)  # the least number of pieces, to see the field, and the most, to save time
LEAST_SOURCES = 6  # fewer may all be blends, and teach nothing
FIRST_LOOK_ROUNDS = 10  # enough to judge a model by
MOST_LESSONS = 4  # of improving the PSF and searching again
LEARNT = 10.0  # a lesson that gains less is the last
LEARNT_A_SOURCE = 0.3  # and so much more for each source, since two searches differ by chance
CURVED_SHARE = 0.2  # of the pieces with a curved background, from which a rough one is tried
MISFIT_SOURCES = 4.0  # the most that a spot becomes under a PSF of the wrong shape
SAVED_SOURCES = 0.5  # times the root of their number: two searches differ by less
LEAST_SAVING = 7.0  # of the length, for each of them; a third of a source's price
BANDS = 12  # of frequencies, in each of which a residual has its own power
LONGEST_LESSON = 0.15  # the most that one lesson changes a log width; the PSF is not linear in it
SOURCE_PRICE = 22.0  # about what one more source costs: a split's threshold in a sparse field
AMPLITUDE_RANGE = 2.0  # of the logarithms of usual amplitudes: a factor of seven
OPEN_SPREADS = (
    0.35,
    0.35,
    0.1,
    0.2,
)  # of the widths and modes before any are seen, as out of focus
OPEN_CORRELATION = 0.5  # of the two widths then
ROUNDNESS = 0.003  # the spread of the two widths' difference where the shape is said to be exact
MOST_KINDS = 4  # Gaussians in the distribution of shapes; they can follow a curve through the focus
PRIOR_SOURCES = 2.0  # what the user says of the PSF's errors counts as much as this many sources
SHAPE_NOISE = 0.05  # the standard error of a usual source's shape
FINEST_SHAPE = 0.003  # no shape is known better, however bright its source
EM_STEPS = 25
TELLING_WIDTH = 0.1  # the standard error under which a source tells its width
FIELD_SPREAD = 0.05  # of the log width's change from the field's centre to its edge
# The widths of the Gaussians that correct a PSF's profile. Wider ones would pass for background.
PROFILE_WIDTHS = (0.6, 1.3, 1.65, 2.1, 2.7, 3.6, 5.0, 7.5)
PROFILE_SPREAD = 0.25  # of each one's share of the light; the wings of a star hold about that
# The widths and orders of the Gauss–Hermite functions that make a PSF lopsided.
LOPSIDED = ((1.0, (2, 3, 4, 5, 6)), (2.3, (1, 2, 3)))
LOPSIDED_SPREAD = 0.5  # of each one's share of the norm, in `response_error`s
HALO_WIDTH = 2.0  # of the halo that a single source may have, as out of focus
GAUSSIAN_REACH = 4.5  # in its own widths, where it is under 1e-4
