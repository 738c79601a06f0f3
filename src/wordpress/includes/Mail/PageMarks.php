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
 * Marks the page that the site asks itself for. The reply's text ends in a word that is new for each request, so
 * whatever withholds the text withholds the word, and no commenter can have typed it.
 */
final class PageMarks
{
    public const PARAMETER = 'comment-elements-check';
    /** Says that WordPress got as far as the page, which a firewall or a cache does not let it. */
    public const HEADER = 'X-Comment-Elements-Check';
    /** The number of the page that has the reply, going by the list's own query. */
    public const NUMBER_HEADER = 'X-Comment-Elements-Page';

    public static function register(): void
    {
        if (Input::query(self::PARAMETER)) {
            add_action('template_redirect', [self::class, 'mark'], PHP_INT_MIN);
        }
    }

    /** A value for the parameter. */
    public static function newCheck(\WP_Comment $reply): string
    {
        return self::signed("$reply->comment_ID-" . Secrets::random());
    }

    /** It differs from the check itself, as pages print their own address. */
    public static function wordFor(string $check): string
    {
        return substr(wp_hash("comment-elements word $check"), 0, 20);
    }

    /** Follows the page, so that one which was cut off does not pass for one that withholds the reply. */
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
        // Some themes print a comment's text without the filters for it.
        add_filter('get_comment', static function ($comment) use ($parts, $word) {
            $isReply = $comment instanceof \WP_Comment && (int) $comment->comment_ID === (int) $parts[2];
            if ($isReply && strpos($comment->comment_content, $word) === false) {
                $comment->comment_content .= "\n\n$word";
            }
            return $comment;
        }, PHP_INT_MIN);
        // The query runs in the middle of the page, when it would be too late for a header.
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
