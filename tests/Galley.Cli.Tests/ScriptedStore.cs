using System.Collections.Concurrent;
using System.Net;

namespace Galley.Cli.Tests;

/// <summary>An object store on loopback that a test can make refuse any request.</summary>
internal sealed class ScriptedStore : IDisposable
{
    private readonly HttpListener _listener = new();

    public ScriptedStore()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = AnswerAll();
    }

    public string Url { get; } = $"http://127.0.0.1:{Nginx.FreePort()}/";

    public ConcurrentDictionary<string, byte[]> Entries { get; } = [];

    public HttpStatusCode Missing { get; init; } = HttpStatusCode.NotFound;

    /// <summary>Gives the refusal for a request, or null to serve it.</summary>
    public Func<HttpListenerRequest, Refusal?> Refuses { get; set; } = _ => null;

    public void Dispose() => _listener.Close();

    private async Task AnswerAll()
    {
        while (true) Answer(await _listener.GetContextAsync().ConfigureAwait(false));
    }

    private void Answer(HttpListenerContext exchange)
    {
        var (request, response, path) = (exchange.Request, exchange.Response, exchange.Request.Url!.AbsolutePath);
        using var upload = new MemoryStream();
        request.InputStream.CopyTo(upload);
        byte[]? body = null;
        if (Refuses(request) is { } refusal)
        {
            (response.StatusCode, body) = (refusal.Status, System.Text.Encoding.UTF8.GetBytes(refusal.Body));
            if (refusal.RetryAfter is not null) response.AddHeader("Retry-After", refusal.RetryAfter);
        }
        else if (request.HttpMethod == "PUT") Entries[path] = upload.ToArray();
        else if (!Entries.TryGetValue(path, out body)) response.StatusCode = (int)Missing;
        response.Close(body ?? [], willBlock: true);
    }

    public sealed record Refusal(int Status, string? RetryAfter = null, string Body = "");
}
