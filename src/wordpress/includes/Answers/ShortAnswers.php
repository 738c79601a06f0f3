<?php

declare(strict_types=1);

namespace CommentElements\Answers;

use CommentElements\Caches;
use CommentElements\CurrentRequest;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/**
 * A short answer is an ordinary GET of the post's page, so anything that restricts, filters or translates the page applies to it too. The
 * plugin only skips rendering the comments that the reader has, and cuts the finished page down to the comments area.
 */
final class ShortAnswers
{
    /** The value of the `short-answers` attribute. */
    public const VERSION = '2';

    public static function register(CurrentRequest $request): void
    {
        if (!$request->takesShortAnswers) {
            return;
        }
        add_filter('comment_post_redirect', [self::class, 'afterPost'], PHP_INT_MAX, 2);
        if ($request->isForShortAnswer()) {
            self::respond($request->wantsArea, new KnownComments($request->knownComments));
        } elseif ($request->method === 'GET' && $request->token !== '') {
            add_action('template_redirect', static fn () => self::redirectEarlierScript($request->token), PHP_INT_MIN);
        }
    }

    /**
     * Adds the new comment's id and status to the redirect URL's query, as `fetch` hides a
     * redirect's fragment. Spam is reported as held, so that a spammer learns nothing.
     *
     * @param mixed $location The redirect URL, after other plugins' filters.
     * @return mixed
     */
    public static function afterPost($location, \WP_Comment $comment)
    {
        $state = (string) $comment->comment_approved === '1' ? 'public' : 'held';
        $token = "{$comment->comment_ID}_{$state}_" . Secrets::random();
        return is_string($location) ? add_query_arg(CurrentRequest::TOKEN, $token, $location) : $location;
    }

    private static function respond(bool $wantsArea, KnownComments $known): void
    {
        Caches::keepOut();
        $area = new CommentsArea();
        $skipping = new Skipping($area, $known);
        // An output buffer that started before ours could still hide comments, based on markup that cutting would remove.
        $seesFinalPage = !array_diff(ob_list_handlers(), ['default output handler', 'zlib output compression']);
        $mayCut = $wantsArea && $seesFinalPage;

        ob_start(static function (string $output, int $phase) use ($area, $skipping, $mayCut): string {
            $isWholePage = ($phase & PHP_OUTPUT_HANDLER_START) && ($phase & PHP_OUTPUT_HANDLER_FINAL);
            $cut = $mayCut && $isWholePage ? $area->cutFrom($output) : null;
            $response = OwnUrl::removeFrom($skipping->tidy($cut ?? $output));
            self::sendHeaders();
            return $response;
        });
    }

    private static function sendHeaders(): void
    {
        if (headers_sent()) {
            return;
        }
        foreach (['Content-Length', 'ETag', 'Last-Modified', 'Expires'] as $outdated) {
            header_remove($outdated);
        }
        header('Cache-Control: no-store, private');
        header('Vary: X-Comment-Elements', false);
        header('X-Robots-Tag: noindex');
    }

    /**
     * The script of release 0.1 requests `page`, or the comments after an id. All readers share those URLs, so a
     * cache could show one reader's held comment to others. This redirects to a unique URL.
     */
    private static function redirectEarlierScript(string $wanted): void
    {
        $url = remove_query_arg(CurrentRequest::TOKEN);
        if (ctype_digit($wanted) && is_singular() && get_option('page_comments')) {
            $url = self::pageAfter((int) $wanted) ?? $url;
        }
        nocache_headers();
        wp_safe_redirect(add_query_arg(CurrentRequest::TOKEN, Secrets::random(), $url));
        exit;
    }

    /** The URL of the page with the post's first public comment after `$id`. */
    private static function pageAfter(int $id): ?string
    {
        $ids = get_comments([
            'post_id' => get_queried_object_id(),
            'status' => 'approve',
            'orderby' => 'comment_ID',
            'number' => 100,
            'fields' => 'ids',
        ]);
        $newer = array_filter($ids, static fn ($other): bool => $other > $id);
        // The fragment would reveal the id of a comment that the page may hide.
        return $newer ? explode('#', get_comment_link(min($newer)))[0] : null;
    }
}
