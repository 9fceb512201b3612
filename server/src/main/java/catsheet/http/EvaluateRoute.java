package catsheet.http;

import catsheet.function.Limits;
import catsheet.function.Value;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpHeaderValue;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Blocker;
import org.eclipse.jetty.util.Callback;

/**
 * Answers {@code POST /v1/evaluate}.
 *
 * <p>While it calculates, it keeps sending white space. That tells the client a slow answer from a
 * dead server; and since Jetty does not read an HTTP/1.1 connection while a request is handled, a
 * failed write is how the server learns that the client has left.
 */
final class EvaluateRoute {
  private static final Duration KEEP_ALIVE_INTERVAL = Duration.ofMillis(250);

  /** How much of a refused body is read and thrown away, as a multiple of the size limit. */
  private static final int DISCARDED_LIMITS = 4;

  private final Workers workers;
  private final Limits limits;
  private final Admission admission;

  EvaluateRoute(Workers workers, Limits limits, Capacity capacity) {
    this.workers = workers;
    this.limits = limits;
    this.admission = new Admission(capacity);
  }

  /** Blocks until the reply has been sent. */
  void handle(Request request, Response response, Callback callback) {
    try {
      InputStream body = Content.Source.asInputStream(request);
      try {
        CallerCheck.require(request);
        MeteredBody.checkSize(request.getLength(), limits.requestBytes());
        answer(body, response);
      } catch (Rejection rejection) {
        reject(rejection, body, response);
      }
      callback.succeeded();
    } catch (IOException | RejectedExecutionException clientLeftOrServerStopping) {
      // Jetty logs no stack trace for this kind of exception.
      callback.failed(new EofException(clientLeftOrServerStopping));
    } catch (InterruptedException stopping) {
      Thread.currentThread().interrupt();
      callback.failed(new EofException(stopping));
    } catch (ExecutionException defect) {
      callback.failed(defect.getCause());
    }
  }

  private void answer(InputStream body, Response response)
      throws IOException, InterruptedException, ExecutionException {
    ResultWriter results;
    AtomicBoolean abandoned = new AtomicBoolean();
    try (Admission.Ticket ticket = admission.admit()) {
      List<Call> calls = read(body, ticket);
      Replies.describe(response, Replies.JSON);
      // Asks nginx to pass the white space on as it comes.
      response.getHeaders().put("X-Accel-Buffering", "no");
      results = new ResultWriter(Content.Sink.asOutputStream(response));
      calculate(calls.iterator(), results, abandoned);
    } finally {
      abandoned.set(true);
    }
    // Only now, so that a client that has its whole reply finds its place free again.
    results.finish();
  }

  private List<Call> read(InputStream body, Admission.Ticket ticket) {
    try {
      return RequestReader.read(
          new MeteredBody(body, limits.requestBytes(), ticket::charge),
          limits.requestCalls(),
          ticket::charge);
    } catch (IOException stalled) {
      throw new Rejection(HttpStatus.REQUEST_TIMEOUT_408, "The request's body did not all arrive.");
    }
  }

  private void calculate(Iterator<Call> calls, ResultWriter results, AtomicBoolean abandoned)
      throws IOException, InterruptedException, ExecutionException {
    Deque<Future<Value>> underWay = new ArrayDeque<>();
    long keepAliveDue = System.nanoTime() + KEEP_ALIVE_INTERVAL.toNanos();
    while (calls.hasNext() || !underWay.isEmpty()) {
      while (calls.hasNext() && underWay.size() < admission.fairShareOfWorkers()) {
        underWay.add(workers.submit(calls.next(), abandoned::get));
      }
      if (isDoneBy(underWay.element(), keepAliveDue)) {
        results.write(underWay.remove().get());
      }
      if (System.nanoTime() - keepAliveDue >= 0) {
        results.keepAlive();
        keepAliveDue = System.nanoTime() + KEEP_ALIVE_INTERVAL.toNanos();
      }
    }
  }

  private static boolean isDoneBy(Future<Value> result, long nanoTime)
      throws InterruptedException, ExecutionException {
    try {
      result.get(nanoTime - System.nanoTime(), TimeUnit.NANOSECONDS);
      return true;
    } catch (TimeoutException stillCalculating) {
      return false;
    }
  }

  /** Most clients read no reply until they have sent everything, and would see only a reset. */
  private void reject(Rejection rejection, InputStream body, Response response) throws IOException {
    response.getHeaders().put(HttpHeader.CONNECTION, HttpHeaderValue.CLOSE);
    try (Blocker.Callback sent = Blocker.callback()) {
      Replies.reject(response, rejection, sent);
      sent.block();
    }
    byte[] discarded = new byte[8192];
    long left = DISCARDED_LIMITS * limits.requestBytes();
    try {
      for (int read = 0; read >= 0 && left > 0; left -= read) {
        read = body.read(discarded);
      }
    } catch (IOException clientLeft) {
      // It has its reply, and need not send the rest.
    }
  }
}
