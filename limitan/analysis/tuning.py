"""The numbers that steer the search for a bracket.

None of them can make a bound wrong, as every proof is checked. They decide how soon a gap closes,
so measure any change with the benchmarks, and tune on other seeds than those that they report.
"""

from limitan.solvers.cones import Accuracy

# --- Effort, in estimated seconds. It orders the rounds, so that results do not depend on timing.
EFFORT_TRIANGLES = 400  # the mesh for which the figures below are given
EFFORT = (0.05, 0.55)  # a round's fixed part, and its part that grows with the mesh
EFFORT_POWER = 1.3  # sparse factorisation in the plane grows a little faster than the mesh
ROUNDS_AT_MOST = 3  # on the finest mesh allowed: the effort that each search may take in all
FIRST_PROOF_EFFORT = 15.0  # a bound of 0 says nothing, so this is allowed whatever the limits
DECIDING_LOAD = 3.0  # times the load in question: a field for no more than that is easier to find

# --- When the mechanism leaves its core to the stress field
GUIDING_CRACKING = 0.1  # a field with more tension than this is no guide to a mesh
NEARLY_CLOSED = 0.9  # of the gap: a trial this near needs only its proof
IDLE_BEFORE_PROOF = 2  # rounds without gain, while there is no lower bound yet
# In bare concrete a wide gap is seldom its fault, so an idle round counts this many times.
WIDE_GAP, IDLE_PAUSE = 0.05, 2.5

# --- Accuracy, as shares of the load
ROUGH = Accuracy(3e-3, 1e-3)  # for solves that only guide the mesh
FOR_REMOVAL = Accuracy(1e-4, 3e-5)
FOR_A_PROOF = Accuracy(1e-4, 1e-12, drift=0.02)
FOR_THE_LAST_MOVE = FOR_REMOVAL._replace(drift=0.3)
MECHANISM_START = 5e-2  # for the solve about which the first move is linearised, and no more
MECHANISM_ROUGH, MECHANISM_ACCURACY = 1e-2, 5e-4

# --- First meshes
MECHANISM_TRIANGLES = 120  # each fresh start doubles it
STRESS_TRIANGLES = 40  # in plain concrete, before each is cut in three
REINFORCED_TRIANGLES, TRIANGLES_A_LINE = 120, 2  # elsewhere, whichever gives more
RESTART_GROWTH = 1.5
SLENDER_SPACING = 2.5  # times area over perimeter: a slender panel's triangles span its depth
MOST_ALONG = 60  # unless that makes more than this many along it
REENTRANT_TURN = 35.0  # degrees: a sharper inner corner needs a fan
RAYS_IN_A_FAN, MOST_FANS = 14, 16
GUIDE_CLEARANCE = 0.05  # of a guide's length: a node nearer to its end would make a sliver
CROSSING_STEEL = 0.3  # the sine between two layers at which they take tension in any direction

# --- Mechanisms
MECHANISM_REACHES = (0.3, 0.3, 0.15)  # of an edge: past that the linearised move is poor
MECHANISM_DAMPING = 0.02  # light, as yield lines must travel far
# Cracking costs nothing, so idle corners of plain concrete would fly off. A tensile strength, for
# each unit of load, keeps them on. A search that idles takes the smaller, to let a cover split off.
COHESION, LEAST_COHESION = 1e-4, 1e-6
IDLE_BEFORE_SPLITTING = 2
MECHANISM_SHARE = 0.2  # of the triangles, refined in a round
SMALL_LOAD, RESCALINGS = 0.03, 3  # a load this far below its program's scale is solved for again
NEXT_TO_NOTHING = 1e-4  # of the concrete's strength: such a load may be only the solver's noise
HOPELESS_ROUNDS, HOPELESS_SHARE = 2, 0.2  # it is, if no trial comes near it in these rounds
NO_LOAD = 1e-9  # this is round-off, with no stress field to look for
SETTLED = 0.005  # of the bound: after a round with less gain, the nodes stay where they are
SETTLED_TRIANGLES = 500  # on a coarser mesh, moves are cheap and still gain
PATIENCE = 3  # rounds of little gain before a fresh start
WORTHWHILE_GAIN = 0.05  # of what is still needed, for a round not to count as idle
WIDEST_COUNTED_GAP = 0.1  # so that a poor lower bound does not make every round look idle
SMEARING_WEIGHT = 0.5  # of a smeared yield line's claim to refinement, beside the gap's own

# --- Stress fields
# By the stress's degree. The last are short, to leave little out of balance.
STRESS_REACHES = {1: (0.3, 0.3, 0.15), 2: (0.3, 0.15)}
BARE_REACHES = (0.3, 0.3, 0.2, 0.1)  # with no smeared steel, struts have further to go
STRESS_DAMPING = 0.2  # heavier, as a wandering node spoils the field around it
SURPLUS = 0.005  # for each move made: what a trial may promise more than its proof gives
SETTLED_MOVE = 1e-3  # of the load: after a move that changes less, the others are left out
LINEAR_ROUNDS, LOCKED = 4, 0.8  # stress is quadratic after these, or below this of the upper bound
WORTHWHILE_PROOF = 0.03  # of the gap: a smaller gain does not repay an accurate solve

# --- The price of tension in plain concrete: the load lost for a unit of tensile force
FIRST_PRICE = 0.7  # below 1, so that the first field shows where tension is wanted
RELAXED_PRICE = 8.0  # after a proof, low enough for the load path to shift
KEPT_PROMISE = 0.96  # that grows if less than this of the load at it is left without tension
HIGHEST_PRICE = 1000.0  # past this the solver loses its accuracy
FIRST_SOLVE_PRICE = 5.0  # on a new mesh, which cannot yet avoid tension
LAST_SOLVE_PRICE = 5e3  # above that of the last move, or tension would come back
# The price grows slowly while much is cracked, or it would shape the field before the mesh can.
PRICE_GROWTH = 3
LITTLE_CRACKING, QUICKER_GROWTH = 1e-3, 5
NEAR_UPPER, SOME_CRACKING, QUICKEST_GROWTH = 0.97, 1e-2, 10
NEARLY_UNCRACKED = 1e-4  # tension over load, from which removing the rest is worth a try
UNCRACKED = 4e-6  # and from which the check may pass
NO_CRACKING = 1e-6  # and from which a failed check is the solver's fault

# --- Where there is no smeared steel, a little free tension lets struts find their places.
HOT, WARM = (0.7, 0.03), (2.0, 0.0075)  # (price, allowance), where most is bare and otherwise
COVER_PRICE = 8.0  # at the first, quick start, which allows none
POOR_START = 0.9  # of the upper bound: a quick start that proves less is given up
COOLING, LEAST_ALLOWANCE = 0.25, 1e-3
STALLS_BEFORE_REHEAT, STALLS_BEFORE_RESTART = 2, 4

# --- Removing the last tension. Moves are (price, reach).
SHORT_MOVES = ((1e3, 0.15),)  # on a mesh of bare concrete that has come to rest
LONG_MOVES = ((100.0, 0.3), (1e3, 0.2), (1e3, 0.1))  # on one just cleared
LAST_MOVE = (3e3, 0.03)
REMOVAL_DAMPING = 0.1  # over the reach, so that each move costs alike
FIRST_ATTEMPTS, LATER_ATTEMPTS = 5, 2  # the first proof is worth more tries than a better one
CLEARING_TOLERANCE = 0.01
SPOT_TENSION = 0.1  # of the largest, for a triangle to count as a spot
SPOT_LICENCE = 30  # how much more freely nodes are dropped around a spot
CLEARING_PASSES = 10

# --- Remeshing
REFINED_SHARE = 0.12  # of the triangles a round: more wastes them where the gap is not
# The share of the load that dropping one node may put out of balance.
PLAIN_TOLERANCE, REINFORCED_TOLERANCE = 0.03, 0.01
STALLED_GAIN, TIGHTENING = 0.2, 0.6  # a round that closes less of the gap drops fewer nodes next
COARSENING_PASSES = 6  # each merges only nodes that are not neighbours
JUMP_WEIGHT = 0.3  # a jump in stress asks less for refinement than a slope does
NOTABLE_TENSION = 0.01  # a triangle's share of all tension, for it to be cut in three
UNSTRESSED = 0.02  # of the largest stress: the far side of a strut's edge
LEAST_FAN = 3  # triangles at the end of a load
COLLAPSED = 0.5  # of the lower bound: a new mesh that carries less has lost what it needs
NARROWEST_FAN = 0.15  # radians; thinner triangles upset the solver
GAP_WEIGHT = 3.0  # of the gap to the mechanism, beside what the field itself asks for
