/* Reads a window on several threads.
 *
 * Each task guesses where a record starts in its share of the window, and reads a segment from
 * there. The guess may fall inside a string or a comment, so a segment joins the model only if what
 * has joined before it ends exactly there. Otherwise its share is read again. Whichever thread
 * finishes the next segment does the joining, while that segment is still in the cache. */
#include "reader/5_sections/reading.h"
#include "reader/5_sections/statements.h"
#include "system/ascii.h"

enum { XP_SHARES_GIVEN_BACK = 4 };

typedef struct xp_share {
    xp_segment segment; /* `start` is NULL if no record seemed to start in the share */
    bool is_read;
} xp_share;

typedef struct xp_window_job {
    xp_reading *reading;
    const char *start;
    xp_share *shares;
    size_t share_count;
    xp_lock lock; /* guards `is_read` and what follows */
    size_t joined;
    bool joining;
} xp_window_job;

static const char *share_start(const xp_window_job *job, size_t share)
{
    return share < job->share_count ? job->start + share * job->reading->tuning.segment_size
                                    : job->reading->input->window.end;
}

/* Nothing but the start of a record looks like "#12=". */
static const char *guess_record_start(const char *at, const char *stop)
{
    while ((at = memchr(at, '#', (size_t)(stop - at))) != NULL) {
        const char *start = at++;
        while (at < stop && (xp_is_digit(*at) || *at == ' '))
            at++;
        if (at < stop && *at == '=')
            return start;
    }
    return NULL;
}

static bool join_share(xp_window_job *job, size_t share, xp_parser *parser)
{
    xp_reading *reading = job->reading;
    xp_segment *segment = &job->shares[share].segment;
    const char *stop = share_start(job, share + 1);
    bool sound = true;
    if (segment->start && reading->at < segment->start && !reading->starved)
        sound = xp_read_on(reading, parser, segment->start);
    if (sound && reading->at == segment->start && reading->section == XP_IN_DATA &&
        !reading->starved)
        sound = xp_join_segment(reading, segment);
    if (sound && reading->at < stop && !reading->starved)
        sound = xp_read_on(reading, parser, stop);
    xp_segment_free(segment, &reading->model->allocator);
    /* Giving pages back interrupts the other threads, so it waits for several shares. */
    if (share % XP_SHARES_GIVEN_BACK == XP_SHARES_GIVEN_BACK - 1)
        xp_input_done_with(reading->input, share_start(job, share + 1 - XP_SHARES_GIVEN_BACK),
                           stop);
    return sound;
}

static bool join_ready_shares(xp_window_job *job, size_t share, xp_parser *parser)
{
    xp_acquire(&job->lock);
    job->shares[share].is_read = true;
    while (!job->joining && job->joined < job->share_count && job->shares[job->joined].is_read) {
        job->joining = true;
        xp_unlock(&job->lock);
        if (!join_share(job, job->joined, parser))
            return false;
        xp_acquire(&job->lock);
        job->joining = false;
        job->joined++;
    }
    xp_unlock(&job->lock);
    return true;
}

static bool read_share(void *context, size_t share, const xp_worker *worker)
{
    xp_window_job *job = context;
    xp_parser *parser = &job->reading->parsers[worker->number];
    xp_segment *segment = &job->shares[share].segment;
    segment->stop = share_start(job, share + 1);
    segment->start = guess_record_start(share_start(job, share), segment->stop);
    segment->section = XP_IN_DATA;
    /* The horizon keeps wrong guesses from each reading to the end of the file. */
    if (segment->start)
        xp_read_segment(parser, segment, &job->reading->input->window, share_start(job, share + 2));
    return join_ready_shares(job, share, parser);
}

static double parsing_progress(const xp_input *input, const char *at)
{
    double done = (double)input->passed + (double)(at - input->window.start);
    double seen = (double)input->passed + (double)(input->window.end - input->window.start);
    double total = input->passed || !input->window.final ? (double)input->expected_size : seen;
    if (total < seen)
        total = done + 8 * (double)input->step; /* unknown, so it nears the end ever more slowly */
    return XP_PARSING_SHARE * done / total;
}

bool xp_read_window(xp_reading *reading)
{
    const xp_allocator *allocator = &reading->model->allocator;
    const xp_input *input = reading->input;
    size_t size = (size_t)(input->window.end - reading->at);
    size_t count = (size + reading->tuning.segment_size - 1) / reading->tuning.segment_size;
    unsigned workers = xp_worker_count(reading->options->threads, count);
    if (!count || !xp_start_parsers(reading, workers))
        return !count;
    xp_window_job window = {.reading = reading, .start = reading->at, .share_count = count};
    window.shares = xp_allocate_zeroed(allocator, count, sizeof *window.shares);
    if (!window.shares)
        return xp_reading_out_of_memory(reading);
    xp_job job = {.run = read_share,
                  .context = &window,
                  .tasks = count,
                  .workers = workers,
                  .progress = reading->options->progress,
                  .progress_context = reading->options->context,
                  .progress_from = parsing_progress(input, reading->at),
                  .progress_to = parsing_progress(input, input->window.end)};
    bool done = xp_run_job(&job);
    for (size_t i = window.joined; i < count; i++)
        xp_segment_free(&window.shares[i].segment, allocator);
    xp_release(allocator, window.shares, count, sizeof *window.shares);
    if (!done && reading->failure.status == XP_OK)
        xp_fail(&reading->failure, XP_CANCELLED, "reading was cancelled");
    return done;
}
