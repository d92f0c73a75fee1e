using System.Net;
using System.Text;
using Galley.Packages;

namespace Galley.Cooker.Cache;

/// <summary>A team's cache on any server that answers GET and PUT. At its first fault it is given up for the rest of the cook.</summary>
internal sealed class RemoteCache : IDisposable
{
    public const string TokenVariable = "GALLEY_CACHE_TOKEN";

    /// <summary>The longest that the server may keep a cook waiting, beyond a second for each megabyte.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    private readonly HttpClient _pooled;
    private readonly HttpClient _unpooled;
    private readonly CancellationToken _cancellation;
    private readonly Uri _folder;
    private volatile bool _readOnly;
    private volatile bool _givenUp;
    private volatile bool _offersKeepAlive;
    private volatile bool _poolHasFailed;
    private string? _problem;
    private long _requests;
    private long _waitedMilliseconds;

    public RemoteCache(Uri url, bool readOnly, CancellationToken cancellation)
    {
        _folder = new(url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/') + "/");
        (_readOnly, _cancellation) = (readOnly, cancellation);
        _pooled = CreateClient(url, connectionLifetime: Timeout.InfiniteTimeSpan);
        _unpooled = CreateClient(url, connectionLifetime: TimeSpan.Zero);
    }

    /// <summary>The first thing that went wrong, as a warning's text. It never holds a credential.</summary>
    public string? Problem => _problem;

    /// <summary>Identifies the server, for remembering that it has all that this project has cooked.</summary>
    public string Identity => _folder.ToString();

    public bool IsReadOnly => _readOnly;

    public static Uri? Parse(string url) =>
        Uri.TryCreate(url, UriKind.Absolute, out var parsed) && parsed.Scheme is "http" or "https" ? parsed : null;

    public byte[]? Get(string name) => Send(HttpMethod.Get, name, null);

    public void Put(string name, byte[] entry)
    {
        if (!_readOnly) Send(HttpMethod.Put, name, entry);
    }

    /// <summary>The server stays in use, so that cooking the entry again replaces the damaged one.</summary>
    public void NoteDamage() => Note("gave a damaged entry, which was cooked again here");

    public void Dispose()
    {
        _pooled.Dispose();
        _unpooled.Dispose();
    }

    private static HttpClient CreateClient(Uri url, TimeSpan connectionLifetime)
    {
        var handler = new SocketsHttpHandler
        {
            // A redirect could carry the token, or the cook, to another host.
            AllowAutoRedirect = false,
            ConnectTimeout = Patience,
            PooledConnectionLifetime = connectionLifetime,
        };
        var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        if (Environment.GetEnvironmentVariable(TokenVariable)?.Trim() is { Length: > 0 } token)
            client.DefaultRequestHeaders.TryAddWithoutValidation("Authorization", "Bearer " + Printable(token));
        else if (url.UserInfo.Length > 0)
            client.DefaultRequestHeaders.Authorization = new("Basic", BasicCredentialsIn(url));
        return client;
    }

    private byte[]? Send(HttpMethod method, string name, byte[]? body)
    {
        if (_givenUp) return null;
        var client = _offersKeepAlive && !_poolHasFailed ? _pooled : _unpooled;
        try
        {
            return SendAsync(client, method, name, body).GetAwaiter().GetResult();
        }
        catch (Exception exception) when (client == _pooled && (IsFaultOfServer(exception) || exception is ObjectDisposedException))
        {
            // A simple server closes connections unannounced, or serves none while another is kept open. Both methods are safe to repeat.
            _poolHasFailed = true;
            _pooled.Dispose();
            return Send(method, name, body);
        }
        catch (Exception exception) when (IsFaultOfServer(exception))
        {
            _cancellation.ThrowIfCancellationRequested();
            var cause = (exception as HttpRequestException)?.HttpRequestError ?? HttpRequestError.ResponseEnded;
            GiveUp(exception is OperationCanceledException ? "is too slow" : $"cannot be reached ({cause})");
            return null;
        }
    }

    private static bool IsFaultOfServer(Exception exception) =>
        exception is HttpRequestException or IOException or OperationCanceledException;

    private async Task<byte[]?> SendAsync(HttpClient client, HttpMethod method, string name, byte[]? body)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
        deadline.CancelAfter(Allowance(body?.Length));
        var started = Environment.TickCount64;
        using var request = new HttpRequestMessage(method, new Uri(_folder, name));
        if (body is not null) request.Content = new ByteArrayContent(body);
        using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
        _offersKeepAlive = response.Version >= HttpVersion.Version11;
        if (body is null) NoteLatency(Environment.TickCount64 - started);
        if (!response.IsSuccessStatusCode) NoteRefusal(response.StatusCode, writing: body is not null);
        if (!response.IsSuccessStatusCode || body is not null) return null;
        deadline.CancelAfter(Allowance(Math.Min(response.Content.Headers.ContentLength ?? 0, PackageFormat.MaxAssetSize)));
        await response.Content.LoadIntoBufferAsync(PackageFormat.MaxAssetSize + (1L << 24), deadline.Token);
        return await response.Content.ReadAsByteArrayAsync(deadline.Token);
    }

    private static TimeSpan Allowance(long? bytes) => Patience + TimeSpan.FromSeconds((bytes ?? 0) / 1e6);

    // A server that answers every request just in time would otherwise cost that time for every asset.
    private void NoteLatency(long milliseconds)
    {
        var (requests, waited) = (Interlocked.Increment(ref _requests), Interlocked.Add(ref _waitedMilliseconds, milliseconds));
        if (waited > 2 * Patience.TotalMilliseconds && waited / requests > 500) GiveUp("is too slow");
    }

    private void NoteRefusal(HttpStatusCode status, bool writing)
    {
        var advice = status is HttpStatusCode.Unauthorized or HttpStatusCode.Forbidden ? $"; check {TokenVariable}" : "";
        if (writing)
        {
            _readOnly = true;
            Note($"refused an upload (HTTP {(int)status}{advice}), so it is only read");
        }
        else if (status != HttpStatusCode.NotFound)
        {
            GiveUp($"answered HTTP {(int)status}{advice}");
        }
    }

    private void GiveUp(string why)
    {
        _givenUp = true;
        Note($"{why}, so the cook went on without it");
    }

    private void Note(string what) => Interlocked.CompareExchange(ref _problem, $"The remote cache at {_folder.Authority} {what}.", null);

    private static string Printable(string text) => string.Concat(text.Where(letter => letter is > ' ' and <= '~'));

    private static string BasicCredentialsIn(Uri url) =>
        Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
}
