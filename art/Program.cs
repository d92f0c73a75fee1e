using Showcase.Art;

if (args is not [var content] || !Directory.Exists(content))
{
    Console.Error.WriteLine("Give the sample game's content folder: dotnet run --project art -- content-src");
    return 2;
}

SharedArt.Write(Folder("Shared"));
HelloSphereArt.Write(Folder("HelloSphere"));
CollidingPawnArt.Write(Folder("CollidingPawn"));
CoinCollectorArt.Write(Folder("CoinCollector"));
InvadersArt.Write(Folder("Invaders"));
BlackHoleArt.Write(Folder("BlackHole"));
ShooterArt.Write(Folder("Shooter"));
return 0;

string Folder(string name) => Directory.CreateDirectory(Path.Combine(content, name)).FullName;
