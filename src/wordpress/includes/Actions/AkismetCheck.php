<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Asks Akismet about an edit. Its own hook reads the form, and ends the request over blatant spam. */
final class AkismetCheck
{
    /**
     * @param array $data The edited comment, with slashes.
     * @return string `1`, `0` or `spam`.
     */
    public static function verdictOn(array $data, \WP_Comment $comment): string
    {
        if (!has_filter('rest_pre_insert_comment', ['Akismet', 'rest_auto_check_comment'])) {
            return '1';
        }
        $checked = \Akismet::rest_auto_check_comment(wp_unslash($data) + ['recheck_reason' => 'edit']);
        if (is_wp_error($checked)) {
            return 'spam';
        }
        // What a moderator reports later has to be this text.
        if (isset($checked['comment_as_submitted'])) {
            update_comment_meta((int) $comment->comment_ID, 'akismet_as_submitted', wp_slash($checked['comment_as_submitted']));
        }
        // It has no answer of its own where it was not reached, and holds the comment then.
        $verdict = \Akismet::last_comment_status('1', $checked);
        return in_array($verdict, ['1', 'spam'], true) ? $verdict : '0';
    }
}
