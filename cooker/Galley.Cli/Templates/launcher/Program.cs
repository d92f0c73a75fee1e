return System.AppDomain.CurrentDomain.ExecuteAssemblyByName("galley-player", args);
