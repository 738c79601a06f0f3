<?php

declare(strict_types=1);

namespace CommentElements\Mail;

use CommentElements\Caches;
use CommentElements\Input;
use CommentElements\Order\VisitorsPages;
use CommentElements\Secrets;
use CommentElements\Threads;

defined('ABSPATH') || exit;

/**
 * Marks the page that GuestView requests. A marker word, new for each request, is appended to the reply's
 * text. So whatever hides the text hides the marker, and no commenter can have typed it.
 */
final class PageMarks
{
    public const PARAMETER = 'comment-elements-check';
    /** Shows that WordPress rendered the page, and that the response is not from a firewall or a cache. */
    public const HEADER = 'X-Comment-Elements-Check';
    /** The number of the page that has the reply, going by the list's own query. */
    public const NUMBER_HEADER = 'X-Comment-Elements-Page';

    public static function register(): void
    {
        if (Input::query(self::PARAMETER)) {
            add_action('template_redirect', [self::class, 'mark'], PHP_INT_MIN);
        }
    }

    /** A new signed value for the query parameter. */
    public static function newCheck(\WP_Comment $reply): string
    {
        return self::signed("$reply->comment_ID-" . Secrets::random());
    }

    /** The marker word. It differs from the check value, as pages print their own URL. */
    public static function wordFor(string $check): string
    {
        return substr(wp_hash("comment-elements word $check"), 0, 20);
    }

    /** The marker after the page's end, so that a truncated page is not mistaken for one that hides the reply. */
    public static function endFor(string $check): string
    {
        return '<!--' . self::wordFor("end $check") . '-->';
    }

    public static function mark(): void
    {
        $check = Input::query(self::PARAMETER);
        if (!preg_match('/^((\d+)-\w+)-\w+$/', $check, $parts) || !hash_equals(self::signed($parts[1]), $check)) {
            return;
        }
        $word = self::wordFor($check);
        Caches::keepOut();
        if (!headers_sent()) {
            nocache_headers();
            header(self::HEADER . ": $word");
        }
        // Changes the comment object, as some themes print its text without the `comment_text` filters.
        add_filter('get_comment', static function ($comment) use ($parts, $word) {
            $isReply = $comment instanceof \WP_Comment && (int) $comment->comment_ID === (int) $parts[2];
            if ($isReply && strpos($comment->comment_content, $word) === false) {
                $comment->comment_content .= "\n\n$word";
            }
            return $comment;
        }, PHP_INT_MIN);
        // Buffer the page, as the query runs in the middle of it, when it would be too late for a header.
        ob_start(static fn (string $html, int $phase): string => $html . ($phase & PHP_OUTPUT_HANDLER_FINAL ? self::endFor($check) : ''));
        add_filter('the_comments', static function ($comments, \WP_Comment_Query $query) use ($parts) {
            self::tellNumber((int) $parts[2], $query->query_vars);
            return $comments;
        }, 10, 2);
    }

    private static function tellNumber(int $replyId, array $vars): void
    {
        $reply = Threads::isListQuery($vars) && (int) $vars['number'] > 0 ? get_comment($replyId) : null;
        if ($reply && !headers_sent()) {
            header(self::NUMBER_HEADER . ': ' . (new VisitorsPages($vars))->numberShowing($reply));
        }
    }

    private static function signed(string $text): string
    {
        return "$text-" . wp_hash("comment-elements check $text");
    }
}
