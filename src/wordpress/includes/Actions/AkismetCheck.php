<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Checks an edit with Akismet. Its usual hook is not used, as that reads the form and ends the request on blatant spam. */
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
        // Akismet has no API key, or has left a disallowed word to WordPress.
        if (!isset($checked['comment_as_submitted'])) {
            return '1';
        }
        $result = $checked['akismet_result'];
        self::record((int) $comment->comment_ID, $result, $checked['comment_as_submitted']);
        // Hold the comment also if Akismet wants more time or could not be reached.
        $isHam = $result === 'false' && ($checked['comment_approved'] ?? '1') !== '0';
        return $result === 'true' ? 'spam' : ($isHam ? '1' : '0');
    }

    /** Updates Akismet's meta, which the dashboard shows. A moderator's later spam or ham report must carry the edited text. */
    private static function record(int $id, $result, array $submitted): void
    {
        update_comment_meta($id, 'akismet_as_submitted', wp_slash($submitted));
        if (in_array($result, ['true', 'false'], true)) {
            update_comment_meta($id, 'akismet_result', $result);
            \Akismet::update_comment_history($id, '', $result === 'true' ? 'recheck-spam' : 'recheck-ham');
        } else {
            \Akismet::update_comment_history($id, '', 'recheck-error');
        }
    }
}
