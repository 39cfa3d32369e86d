"""What can happen, in the past tense. Each class is a record type of the log.

An event says everything that applying it needs, so a replay never decides again. A field may be
added with a default; none may be removed or change its meaning.
"""

# ruff: noqa: F401

from block.rules.events.base import (
    EVENT_VERSION,
    TYPES,
    Event,
    MoveEvent,
    TrainEvent,
    WorkingEvent,
    decode,
    encode,
    type_of,
)
from block.rules.events.blocks import (
    BlockApproved,
    BlockCancelled,
    BlockRecalled,
    BlockRefused,
    BlockRequested,
    DoubtfulArrivalSettled,
    HoldsExtended,
    RecordNumberReadBack,
    TicketFaultReported,
    TicketHanded,
    TicketIssued,
    TicketVoided,
    TrainArrived,
    TrainDeparted,
)
from block.rules.events.movements import (
    CouplingReported,
    MoveAuthorised,
    MoveWithdrawn,
    ReverseAuthorised,
    ReverseWithdrawn,
    TrainReleased,
    TrainRenumbered,
    TrainsCoupled,
    TrainUncoupled,
)
from block.rules.events.people import (
    DutyTaken,
    LogEntryAdded,
    LogEntryCorrected,
    OrderAcknowledged,
    OrderGiven,
)
from block.rules.events.points import (
    ClampRemoved,
    PanelOperated,
    PointsDoubted,
    PointsInspected,
    PointsWorked,
    RedLampPlaced,
    RouteSheetClosed,
    RouteSheetOpened,
)
from block.rules.events.protection import (
    AlarmAcknowledged,
    AlarmRaised,
    HoldLifted,
    IrregularMoveReported,
    PeopleAllowedOnTrack,
    PeopleFoundOnTrack,
    PeopleReportedOut,
    PlaceClosed,
    PlaceReopened,
    ProposalSettled,
    ProposalsOutdated,
    ReminderEnded,
    ReportWithdrawn,
    RestrictionLifted,
    SecondPersonAsked,
    SpeedRestricted,
    StatedClearOfPoints,
    TrainHeld,
    ZoneResumed,
    ZoneStopped,
)
from block.rules.events.record import (
    BackupRestored,
    CommandRefused,
    ConfirmedUnchanged,
    LineDefined,
    PaperWorkingReported,
    PictureDoubted,
    ScreenFoundAhead,
    TicketStatedOut,
)
from block.rules.events.workings import (
    BlockEnded,
    BlockStarted,
    CountCorrected,
    FailureDeclared,
    PaperNumberStated,
    PlatformsReported,
    ReturnedToPreparing,
    SectionConfirmedClear,
    SpacingChanged,
    TrainLocated,
    TrainPutOnRoll,
    TrainRemoved,
    WorkingClosed,
    ZoneExtended,
)
