<?php

declare(strict_types=1);

namespace CommentElements\Answers;

use CommentElements\Caches;
use CommentElements\CurrentRequest;
use CommentElements\Secrets;

defined('ABSPATH') || exit;

/**
 * A short answer is an ordinary GET of the post's page, so whatever gates, filters or translates the page acts
 * on it too. The plugin only skips rendering the comments that the reader has, and cuts the finished page down.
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
            self::answer($request->wantsArea, new KnownComments($request->knownComments));
        } elseif ($request->method === 'GET' && $request->token !== '') {
            add_action('template_redirect', static fn () => self::redirectEarlierScript($request->token), PHP_INT_MIN);
        }
    }

    /**
     * Tells the widget the new comment's id and whether it is public, as `fetch` hides a redirect's fragment.
     * Spam counts as held, so that its sender learns nothing.
     *
     * @param mixed $location Whatever other plugins have made of the address.
     * @return mixed
     */
    public static function afterPost($location, \WP_Comment $comment)
    {
        $state = (string) $comment->comment_approved === '1' ? 'public' : 'held';
        $token = "{$comment->comment_ID}_{$state}_" . Secrets::random();
        return is_string($location) ? add_query_arg(CurrentRequest::TOKEN, $token, $location) : $location;
    }

    private static function answer(bool $wantsArea, KnownComments $known): void
    {
        Caches::keepOut();
        $area = new CommentsArea();
        $skipping = new Skipping($area, $known);
        // A buffer that began before ours could still withhold comments, going by markup that a cut would remove.
        $seesFinalPage = !array_diff(ob_list_handlers(), ['default output handler', 'zlib output compression']);
        $mayCut = $wantsArea && $seesFinalPage;

        ob_start(static function (string $output, int $phase) use ($area, $skipping, $mayCut): string {
            $isWholePage = ($phase & PHP_OUTPUT_HANDLER_START) && ($phase & PHP_OUTPUT_HANDLER_FINAL);
            $cut = $mayCut && $isWholePage ? $area->cutFrom($output) : null;
            $answer = OwnAddress::removeFrom($skipping->tidy($cut ?? $output));
            self::sendHeaders();
            return $answer;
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
     * The earlier script asks for `page`, or for what is new since an id. All readers share those addresses,
     * so a cache could pass one reader's held comment on from there.
     */
    private static function redirectEarlierScript(string $wanted): void
    {
        $address = remove_query_arg(CurrentRequest::TOKEN);
        if (ctype_digit($wanted) && is_singular() && get_option('page_comments')) {
            $address = self::pageAfter((int) $wanted) ?? $address;
        }
        nocache_headers();
        wp_safe_redirect(add_query_arg(CurrentRequest::TOKEN, Secrets::random(), $address));
        exit;
    }

    /** The address of the page with the post's first public comment after `$id`. */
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
        // The fragment would name a comment that the page may withhold.
        return $newer ? explode('#', get_comment_link(min($newer)))[0] : null;
    }
}
