namespace Galley.Cooker.Diagnostics;

/// <summary>The numbers are stable, and each has an entry in docs/diagnostics.md. Importers of binary files number their own.</summary>
internal enum Code
{
    MissingFolder = 1001,
    BadSetting = 1002,
    NameClash = 1003,
    UnknownFileKind = 1004,
    LinkLeavesProject = 1005,
    LfsPointer = 1006,
    Unreadable = 1007,

    YamlSyntax = 1101,
    DuplicateKey = 1102,
    OverLimit = 1103,
    Encoding = 1104,

    UnknownClass = 1201,
    AmbiguousClass = 1202,
    UnknownProperty = 1203,
    WrongType = 1204,
    OutOfRange = 1205,
    UnknownEnumMember = 1206,
    WrongClass = 1207,
    NotSettable = 1208,
    MissingRequired = 1209,
    UnknownComponent = 1210,
    UnknownSocket = 1211,
    BadAttachment = 1212,
    MissingComponent = 1213,
    HeldComponent = 1214,
    BrokenLink = 1215,
    BadReaction = 1216,
    BadName = 1217,
    FailedCheck = 1218,
    UnknownProjectName = 1219,
    Doubtful = 1220,
    Translation = 1230,
    Placeholder = 1231,

    UnknownAsset = 1301,
    WrongAssetKind = 1302,
    WrongArchetypeClass = 1303,
    Cycle = 1304,
    UnknownPart = 1305,
    BadPath = 1306,
    WrongCase = 1307,

    Import = 1400,

    PluginBuild = 1701,
    PluginLoad = 1702,
    UnsupportedMember = 1703,
    PluginThrew = 1704,
    ImporterInGame = 1705,
    IdleCode = 1706,

    Output = 1801,
    RemoteCache = 1802,
    Mod = 1803,
}
