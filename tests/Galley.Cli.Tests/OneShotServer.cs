using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Galley.Cli.Tests;

/// <summary>A store, as a script would be. It answers one request a connection, and closes without saying so.</summary>
internal sealed class OneShotServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentDictionary<string, string> _entries = [];
    private readonly string _version;

    public OneShotServer(string version)
    {
        _version = version;
        _listener.Start();
        _ = AcceptAll();
    }

    public string Url => $"http://{_listener.LocalEndpoint}/";

    public void Dispose() => _listener.Dispose();

    private async Task AcceptAll()
    {
        while (true) _ = Answer(await _listener.AcceptTcpClientAsync().ConfigureAwait(false));
    }

    private async Task Answer(TcpClient client)
    {
        // Latin-1 keeps every byte as one character.
        using var reader = new StreamReader(client.GetStream(), Encoding.Latin1, detectEncodingFromByteOrderMarks: false);
        var request = (await reader.ReadLineAsync())!.Split(' ');
        var body = Array.Empty<char>();
        while (await reader.ReadLineAsync() is { Length: > 0 } header)
            if (header.Split(": ") is ["Content-Length", var length]) body = new char[int.Parse(length, null)];
        if (request[0] == "PUT")
        {
            await reader.ReadBlockAsync(body);
            _entries[request[1]] = new(body);
        }
        var found = _entries.TryGetValue(request[1], out var entry);
        var content = request[0] == "GET" ? entry ?? "" : "";
        await reader.BaseStream.WriteAsync(
            Encoding.Latin1.GetBytes($"HTTP/{_version} {(found ? 200 : 404)} -\r\nContent-Length: {content.Length}\r\n\r\n{content}"));
        // Closing only once the connection is used again makes certain what is otherwise a race.
        await reader.ReadLineAsync();
    }
}
