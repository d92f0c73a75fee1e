using System.Net;
using System.Text;
using Galley.Packages;

namespace Galley.Cooker.Cache;

/// <summary>A team's cache on any server that answers GET and PUT. A lasting fault ends its use for the rest of the cook.</summary>
internal sealed class RemoteCache : IDisposable
{
    public const string TokenVariable = "GALLEY_CACHE_TOKEN";

    /// <summary>The longest that the server may keep a cook waiting, beyond a second for each megabyte.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    // A timer may end a little early.
    private static readonly TimeSpan TimerSlack = TimeSpan.FromMilliseconds(5);

    // What S3 and the stores like it put in a 403 that is about the credentials, and not about a missing key.
    private static readonly string[] CredentialFaults =
        ["InvalidAccessKeyId", "SignatureDoesNotMatch", "ExpiredToken", "InvalidToken", "AuthenticationFailed", "has expired"];

    private readonly HttpClient _pooled;
    private readonly HttpClient _unpooled;
    private readonly CancellationToken _cancellation;
    private readonly Uri _folder;
    private readonly string _query;
    private readonly Backoff _backoff = new(TimeProvider.System);
    private volatile bool _readOnly;
    private volatile bool _givenUp;
    private volatile bool _offersKeepAlive;
    private volatile bool _poolHasFailed;
    private string? _problem;
    private string? _uploadProblem;
    private long _requests;
    private long _waitedMilliseconds;

    public RemoteCache(Uri url, bool readOnly, CancellationToken cancellation)
    {
        _folder = new(url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped).TrimEnd('/') + "/");
        (_query, _readOnly, _cancellation) = (url.Query, readOnly, cancellation);
        _pooled = CreateClient(url, connectionLifetime: Timeout.InfiniteTimeSpan);
        _unpooled = CreateClient(url, connectionLifetime: TimeSpan.Zero);
    }

    /// <summary>The first thing that went wrong, as a warning's text. It never holds a credential.</summary>
    public string? Problem => _problem;

    /// <summary>Identifies the server, for remembering that it has all that this project has cooked. A query may be secret.</summary>
    public string Identity => Digest.Of($"{_folder}{_query}").ToString();

    public bool IsReadOnly => _readOnly;

    /// <summary>Why entries may not have reached the server, as the start of a sentence. Null if all that were put have.</summary>
    public string? UploadProblem => _uploadProblem ?? (_readOnly ? $"The remote cache at {_folder.Authority} is set to read-only" : null);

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
        for (var tries = 1; ; tries++)
        {
            while (!_givenUp && _backoff.Remaining is { Ticks: > 0 } pause) await Task.Delay(pause + TimerSlack, _cancellation);
            if (_givenUp) return null;
            using var deadline = CancellationTokenSource.CreateLinkedTokenSource(_cancellation);
            deadline.CancelAfter(Allowance(body?.Length));
            var started = Environment.TickCount64;
            using var request = new HttpRequestMessage(method, new Uri(_folder, name + _query));
            if (body is not null) request.Content = new ByteArrayContent(body);
            using var response = await client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, deadline.Token);
            _offersKeepAlive = response.Version >= HttpVersion.Version11;
            if (body is null) NoteLatency(Environment.TickCount64 - started);
            if (response.IsSuccessStatusCode) return body is null ? await ReadEntry(response.Content, deadline) : null;
            if (Backoff.IsPassing(response.StatusCode) && _backoff.TryPause(response.Headers, tries)) continue;
            if (body is not null || !await IsMiss(response, deadline.Token)) NoteRefusal(response.StatusCode, writing: body is not null);
            return null;
        }
    }

    private static async Task<byte[]> ReadEntry(HttpContent content, CancellationTokenSource deadline)
    {
        deadline.CancelAfter(Allowance(Math.Min(content.Headers.ContentLength ?? 0, PackageFormat.MaxAssetSize)));
        await content.LoadIntoBufferAsync(PackageFormat.MaxAssetSize + (1L << 24), deadline.Token);
        return await content.ReadAsByteArrayAsync(deadline.Token);
    }

    // S3 answers 403 for a missing key to anyone who may not list the bucket.
    private static async Task<bool> IsMiss(HttpResponseMessage response, CancellationToken deadline)
    {
        if (response.StatusCode != HttpStatusCode.Forbidden) return response.StatusCode == HttpStatusCode.NotFound;
        var (stream, start) = (await response.Content.ReadAsStreamAsync(deadline), new byte[1024]);
        var length = await stream.ReadAtLeastAsync(start, start.Length, throwOnEndOfStream: false, deadline);
        return !CredentialFaults.Any(Encoding.UTF8.GetString(start, 0, length).Contains);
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
            NoteLoss($"refused an upload (HTTP {(int)status}{advice})", "so it is only read");
        }
        else
        {
            GiveUp($"answered HTTP {(int)status}{advice}");
        }
    }

    private void GiveUp(string why)
    {
        _givenUp = true;
        NoteLoss(why, "so the cook went on without it");
    }

    private void NoteLoss(string why, string outcome)
    {
        Interlocked.CompareExchange(ref _uploadProblem, $"The remote cache at {_folder.Authority} {why}", null);
        Note($"{why}, {outcome}");
    }

    private void Note(string what) => Interlocked.CompareExchange(ref _problem, $"The remote cache at {_folder.Authority} {what}.", null);

    private static string Printable(string text) => string.Concat(text.Where(letter => letter is > ' ' and <= '~'));

    private static string BasicCredentialsIn(Uri url) =>
        Convert.ToBase64String(Encoding.UTF8.GetBytes(Uri.UnescapeDataString(url.UserInfo)));
}
