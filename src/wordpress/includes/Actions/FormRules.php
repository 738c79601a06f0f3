<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

/** Applies the comment form's rules to a guest's REST API comment, as the API accepts more fields and checks less. */
final class FormRules
{
    /** WordPress itself allows a guest only the default `type`. */
    private const FIELDS = ['post', 'parent', 'content', 'author_name', 'author_email', 'author_url', 'type'];
    private const TEXTS = ['comment_author', 'comment_author_email', 'comment_author_url', 'comment_content', 'comment_agent'];
    private const HARMLESS_TEXT = 'Thank you for writing this. I have read it from start to end, and I have learned something new.';

    private bool $isDoubtful = false;

    public static function register(): void
    {
        $rules = new self();
        add_filter('rest_dispatch_request', [self::class, 'dropOtherFields'], PHP_INT_MIN, 4);
        add_filter('rest_preprocess_comment', [$rules, 'check'], PHP_INT_MAX);
        add_filter('rest_pre_insert_comment', [$rules, 'checkAsStored'], PHP_INT_MAX);
    }

    /** A guest's own date would defeat the flood check. Fields that the site has added, such as a rating or a token, stay. */
    public static function dropOtherFields($result, \WP_REST_Request $request, $route, $handler)
    {
        $callback = $handler['callback'] ?? null;
        $isCreation = is_array($callback) && $callback[0] instanceof \WP_REST_Comments_Controller && $callback[1] === 'create_item';
        if ($isCreation && !is_user_logged_in()) {
            $sitesOwn = array_keys($GLOBALS['wp_rest_additional_fields']['comment'] ?? []);
            foreach (array_diff(array_keys($callback[0]->get_item_schema()['properties']), self::FIELDS, $sitesOwn) as $name) {
                unset($request[$name]);
            }
        }
        return $result;
    }

    /** Repeats what wp_handle_comment_submission() and wp_new_comment() do before they decide on approval. */
    public function check($data)
    {
        if (!is_array($data) || is_user_logged_in()) {
            return $data;
        }
        if (!empty($data['comment_parent']) && wp_get_comment_status($data['comment_parent']) !== 'approved') {
            $message = __('The comment that this answers is not public.', 'comment-elements');
            return new \WP_Error('comment_reply_to_unapproved_comment', $message, ['status' => 403]);
        }
        $data += array_fill_keys(self::TEXTS, '') + ['comment_type' => 'comment', 'user_id' => 0, 'user_ID' => 0];
        /**
         * Filters whether other plugins see a guest's REST post through `pre_comment_on_post` and `preprocess_comment`.
         *
         * @param bool $isAsked
         */
        if (!apply_filters('comment_elements_rest_form_hooks', true)) {
            return $data;
        }
        $plugins = new PluginChecks(self::HARMLESS_TEXT);
        try {
            $data = Refusal::insteadOfDying(static function () use ($data, $plugins): array {
                $plugins->admit((int) $data['comment_post_ID']);
                return wp_unslash($plugins->preprocess(wp_slash($data)));
            });
        } catch (Refusal $refusal) {
            return new \WP_Error('comment_elements_refused', $refusal->getMessage(), ['status' => 403]);
        }
        // A plugin that rejects even harmless text may have blocked the writer, or only miss a cookie or captcha. A moderator decides.
        $this->isDoubtful = $plugins->hasRefusedAll;
        return $data;
    }

    /** Checks again after the HTML filter, which can create a blocklisted word by stripping tags. The API checks only the raw text. */
    public function checkAsStored($data)
    {
        if (!is_array($data) || is_user_logged_in()) {
            return $data;
        }
        $stored = wp_filter_comment(wp_slash($data));
        $verdict = '1';
        if (array_diff_assoc(wp_array_slice_assoc(wp_unslash($stored), self::TEXTS), wp_array_slice_assoc($data, self::TEXTS))) {
            $byLists = WordLists::verdictOn(wp_unslash($stored));
            // phpcs:ignore WordPress.NamingConventions.PrefixAllGlobals -- As wp_new_comment() does.
            $verdict = apply_filters('pre_comment_approved', WordLists::forHooks($byLists), $stored);
        }
        if (is_wp_error($verdict)) {
            return $verdict;
        }
        $added = WordLists::worstOf((string) ($verdict ?: '0'), $this->isDoubtful ? '0' : '1');
        return $added === '1' ? $data : ['comment_approved' => WordLists::worstOf($added, (string) $data['comment_approved'])] + $data;
    }
}
