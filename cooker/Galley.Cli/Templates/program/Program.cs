using System.Reflection;

[assembly: AssemblyTitle("__Title__")]
[assembly: AssemblyProduct("__Title__")]
[assembly: AssemblyFileVersion("__Numbers__")]
[assembly: AssemblyInformationalVersion("__Version__")]

return 0;
